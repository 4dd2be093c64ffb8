// The shapes of a recording, as Export/RecordingJson.cs writes them. Rounds and labels are strings of digits.

/**
 * @typedef {object} Recording
 * @property {number} version
 * @property {Run} run
 * @property {Model} model
 * @property {string} protocol
 * @property {string} team
 * @property {number} agentCount The whole team, which may be more than are recorded.
 * @property {string} advice Its bits.
 * @property {number} budget In bytes.
 * @property {{round?: string, agent?: number}} opening What the command line asked for.
 * @property {{round: string, agent: number}} [liveliest] For a large run, a meeting to open on.
 * @property {{round: number, otherwise?: {words: string, round?: string}}} [choice]
 *   The entry that a failure hangs on, and the run without it.
 * @property {Lasso} [lasso]
 * @property {{kind: 'move' | 'meeting' | 'message' | 'wait' | 'event', seen: number, kept: number}[]} kept
 * @property {GraphExcerpt} graph
 * @property {(number | string)[]} steps For each frame, its first round less that of the frame before.
 * @property {{frame: number, rounds: string, period?: string}[]} folds Skips and, with a period, jumps.
 * @property {number[]} meetings Triples of a frame, a node and the number of a Meeting.
 * @property {number[]} omittedMeetings Pairs of a frame and a count.
 * @property {PackedTrack} census
 * @property {PackedTrack} missing Of MissingEdges.
 * @property {Record<number, PackedTrack>} marks Of Marks, by node.
 * @property {boolean} omitsMarks Whether more nodes had marks than are recorded.
 * @property {{parent?: number, round: string, aspect: Aspect}[]} classes The tree of equal histories.
 * @property {PackedAgent[]} agents
 * @property {Record<number, number[]>} edgeLists Each edge of a believed map as node, port, node, port.
 * @property {unknown[]} values
 */

/**
 * @typedef {object} Run
 * @property {string} title
 * @property {boolean} showsActors
 * @property {string} outcome
 * @property {boolean} succeeded
 * @property {string} [reason]
 * @property {string} [round]
 * @property {string} [moves]
 * @property {boolean} [goesOn] Whether it is live, and has more rounds than are recorded yet.
 * @property {boolean} breaksOff Whether a protocol failed in the last frame, which is therefore not completed.
 */

/**
 * @typedef {object} Model
 * @property {'sync' | 'semi-sync' | 'async'} schedule
 * @property {'none' | 'connected' | 'recurrent'} missingEdges
 * @property {number | null} [mostMissing] How many may be missing in a round, if that is bounded.
 * @property {number[]} blackHoles
 * @property {string} goal
 */

/**
 * @typedef {object} Lasso Rounds that the run repeats for ever, with the evidence that they are fair.
 * @property {number} from
 * @property {number} to
 * @property {number} passes How many passes were played and found alike.
 * @property {{agent: number, round?: number}[]} turns For each agent that is eligible, a round in which it acts.
 * @property {number[]} neverPresent Pairs of nodes: the edges that are missing in all its rounds.
 * @property {boolean} restConnects Whether the other edges connect the graph.
 * @property {number[]} unvisited Some of the nodes on which no correct agent stands in it.
 * @property {number} unvisitedCount
 */

/** @typedef {'presence' | 'degree' | 'ports' | 'company' | 'shown' | 'marks' | 'messages' | 'memory'} Aspect */

/** @typedef {number[]} PackedTrack Pairs of a step in frames and the number of a value. */

/**
 * @typedef {object} PackedAgent
 * @property {number} index
 * @property {string} label
 * @property {string} [woke]
 * @property {{round: string, class?: number}[]} twins
 * @property {number} class The last of its classes.
 * @property {PackedTrack} node It is -1 inside an edge.
 * @property {PackedTrack} sight
 * @property {PackedTrack} look
 * @property {PackedTrack} mind
 * @property {PackedTrack} calls
 * @property {PackedTrack} locals Of the facts of each call.
 * @property {PackedTrack} passedOver Of the number of rounds since it woke that its clock has not counted.
 */

/**
 * @typedef {object} GraphExcerpt
 * @property {number} nodeCount
 * @property {number} edgeCount
 * @property {{rows: number, columns: number, wraps: boolean}} [lattice]
 * @property {GraphNode[]} nodes
 * @property {boolean} isNumbered Whether the nodes' names are their numbers.
 * @property {number} spacing The typical distance from a place to the nearest other.
 * @property {number[]} [places] x and y of each node in turn, if the graph is small enough to draw.
 */

/**
 * @typedef {{id: number, name: string, degree: number, links: number[]}} GraphNode For each port, a node and its port.
 */

/**
 * @typedef {object} Sight
 * @property {number} degree
 * @property {number} [entry]
 * @property {number} [exit]
 * @property {boolean} moved
 * @property {number} others
 * @property {number} place
 * @property {number} [leaves]
 * @property {number} [tries] The port that it takes in vain, since the edge is missing.
 * @property {number} [blockedAt] The same, of its last active round.
 * @property {number[]} [closed] The ports whose edges it sees missing.
 * @property {{from: number, to: number}} [inside]
 * @property {boolean} [isIdle] Whether it is eligible, and passed over in this round.
 * @property {boolean} [isArriving] Whether it comes out of an edge in this round, in which it does not act.
 */

/**
 * @typedef {object} Look
 * @property {'absent' | 'dormant' | 'awake' | 'declared'} status
 * @property {string} [state]
 * @property {string} [since] The first round in its state or, under a schedule, what its clock read then.
 * @property {string} [stoppedAfter] Its rounds in its state, if its clock has stopped for good.
 * @property {string} [next]
 * @property {string} [shown]
 * @property {number} [guide]
 * @property {boolean} declares
 * @property {'crashed' | 'lost' | 'byzantine'} [fate]
 * @property {boolean} [isGone] Whether nobody can see it any more.
 * @property {string} [shownLabel] The label that it shows in place of its own.
 * @property {number} [carried]
 */

/** @typedef {{name: string, value: string}} Fact */
/** @typedef {{list: number, drawn: number, nodeCount: number, edgeCount: number, focus?: number}} MapView */
/** @typedef {{facts: Fact[], omittedFacts: number, map?: MapView, stale: boolean}} Mind */
/** @typedef {{routine: string, line?: {file: string, number: number, text?: string}}} Call */
/** @typedef {{innermost: Call[], hasMore: boolean}} Calls */
/** @typedef {{board?: string, pebbles: number}} Marks */
/** @typedef {{ends: number[], count: number}} MissingEdges Pairs of nodes, and how many edges are missing in all. */
/** @typedef {{to?: number, text: string, bytes: number}} Said */
/**
 * @typedef {{exchange: number, agent: number, cause?: string, decision?: string, sent: Said[], notes: Fact[],
 *   omitted: number, found?: Marks, left?: Marks}} Turn
 */
/** @typedef {{count: number, present: number[], turns: Turn[], omittedTurns: number, edge?: number[]}} Meeting */
/**
 * @typedef {{occupied: number, states: Record<string, number>, dormant: number, fallen: number, waking: number,
 *   declaring: number, becoming: Record<string, number>}} Census The fallen have crashed or are lost.
 */

export {};
