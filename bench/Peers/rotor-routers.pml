/*
 * Asynchronous rotor-routers, evenly spaced on a ring, until every node has been visited. It is written for SPIN's
 * speed: one process, one indivisible step for each round, the marks of all nodes as the bits of two words, and all
 * ends as one state. Give NODES with -D; there are four agents.
 */
#define AGENTS 4
#define ALL ((1 << NODES) - 1)
#define ON_NODE 0
#define FORWARD 1
#define BACKWARD 2

byte node[AGENTS];
byte way[AGENTS];
unsigned rotors : NODES;
unsigned visited : NODES;

inline advance(a) {
    if
    :: way[a] == ON_NODE ->
        way[a] = FORWARD + ((rotors >> node[a]) & 1);
        rotors = rotors ^ (1 << node[a])
    :: else ->
        node[a] = (node[a] + (way[a] == FORWARD -> 1 : NODES - 1)) % NODES;
        way[a] = ON_NODE;
        visited = visited | (1 << node[a])
    fi;
    if
    :: visited == ALL ->
        rotors = 0; node[0] = 0; node[1] = 0; node[2] = 0; node[3] = 0;
        way[0] = 0; way[1] = 0; way[2] = 0; way[3] = 0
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
    :: d_step { visited != ALL -> advance(0) }
    :: d_step { visited != ALL -> advance(1) }
    :: d_step { visited != ALL -> advance(2) }
    :: d_step { visited != ALL -> advance(3) }
    od
}
