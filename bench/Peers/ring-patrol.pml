/*
 * The protocol ring-patrol under the semi-synchronous schedule, evenly spaced on a ring, until every node has been
 * visited. Each option of the loop is one set of active agents, and all ends are one state.
 * Give NODES with -D; there are four agents.
 */
#define AGENTS 4
#define ALL ((1 << NODES) - 1)
#define IN(set, a) (((set) >> (a)) & 1)
#define HAS_COMPANY(a) \
    ((node[a] == node[0]) + (node[a] == node[1]) + (node[a] == node[2]) + (node[a] == node[3]) > 1)
#define IN_COMPANY (HAS_COMPANY(0) | (HAS_COMPANY(1) << 1) | (HAS_COMPANY(2) << 2) | (HAS_COMPANY(3) << 3))

byte node[AGENTS];
unsigned backward : AGENTS;
unsigned moved : AGENTS;
unsigned visited : NODES;

inline step(set, a) {
    node[a] = (node[a] + IN(set, a) * (IN(backward, a) -> NODES - 1 : 1)) % NODES;
    visited = visited | (1 << node[a])
}

inline play(set) {
    backward = backward ^ (set & moved & IN_COMPANY);
    moved = moved | set;
    step(set, 0); step(set, 1); step(set, 2); step(set, 3);
    if
    :: visited == ALL -> backward = 0; moved = 0; node[0] = 0; node[1] = 0; node[2] = 0; node[3] = 0
    :: else
    fi
}

active proctype adversary() {
    d_step {
        node[1] = NODES / 4; node[2] = 2 * NODES / 4; node[3] = 3 * NODES / 4;
        visited = 1 | (1 << node[1]) | (1 << node[2]) | (1 << node[3])
    }
end:
    do
    :: d_step { visited != ALL -> play(1) }
    :: d_step { visited != ALL -> play(2) }
    :: d_step { visited != ALL -> play(3) }
    :: d_step { visited != ALL -> play(4) }
    :: d_step { visited != ALL -> play(5) }
    :: d_step { visited != ALL -> play(6) }
    :: d_step { visited != ALL -> play(7) }
    :: d_step { visited != ALL -> play(8) }
    :: d_step { visited != ALL -> play(9) }
    :: d_step { visited != ALL -> play(10) }
    :: d_step { visited != ALL -> play(11) }
    :: d_step { visited != ALL -> play(12) }
    :: d_step { visited != ALL -> play(13) }
    :: d_step { visited != ALL -> play(14) }
    :: d_step { visited != ALL -> play(15) }
    od
}
