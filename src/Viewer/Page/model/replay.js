/**
 * @import { Calls, Census, Fact, GraphNode, Look, Marks, Meeting, Mind, MissingEdges, PackedAgent, Recording, Sight }
 *   from './types.js'
 */
import { addTo, lastAtMost, Track } from './track.js';

/** @typedef {{rounds: bigint, period?: bigint}} Fold A skip or, with a period, a jump. */
/** @typedef {Meeting & {node: number}} PlacedMeeting */

/**
 * @typedef {object} AgentNow One agent in one round.
 * @property {number} index
 * @property {string} label
 * @property {number} node
 * @property {Sight} sight
 * @property {Look} look
 * @property {Mind | null} mind
 * @property {Calls | null} calls
 * @property {Fact[][] | null} locals
 * @property {bigint} [clock]
 * @property {bigint} [seniority] The rounds that it has been active in its state.
 * @property {number} [twinClass]
 */

/**
 * @typedef {object} Moment One round, exactly as it was.
 * @property {bigint} round
 * @property {bigint} original The round itself or, inside a jump, the one that it repeats.
 * @property {number} frame The frame that holds the round.
 * @property {number} source The frame that holds the original.
 * @property {Fold} [fold]
 * @property {boolean} breaksOff Whether a protocol fails in it, so that nobody moves.
 * @property {AgentNow[]} agents
 * @property {PlacedMeeting[]} meetings
 * @property {number} omittedMeetings
 * @property {Map<number, Marks>} marks By node, as this round's agents have left them.
 * @property {[number, number][]} missing
 * @property {number} omittedMissing
 */

/** @type {(flat: number[]) => [number, number][]} */
export const pairsOf = flat => Array.from({ length: flat.length / 2 }, (_, at) => [flat[2 * at], flat[2 * at + 1]]);

export class AgentHistory {
  /**
   * @param {PackedAgent} packed
   * @param {unknown[]} pool
   */
  constructor(packed, pool) {
    this.index = packed.index;
    this.label = packed.label;
    this.lastClass = packed.class;
    this.woke = packed.woke === undefined ? undefined : BigInt(packed.woke);
    this.twinRounds = packed.twins.map(change => BigInt(change.round));
    this.twinClasses = packed.twins.map(change => change.class);
    /** @type {Track<number>} */
    this.node = new Track(packed.node, pool);
    /** @type {Track<Sight>} */
    this.sight = new Track(packed.sight, pool);
    /** @type {Track<Look>} */
    this.look = new Track(packed.look, pool);
    /** @type {Track<Mind | null>} */
    this.mind = new Track(packed.mind, pool);
    /** @type {Track<Calls | null>} */
    this.calls = new Track(packed.calls, pool);
    /** @type {Track<Fact[][] | null>} */
    this.locals = new Track(packed.locals, pool);
    /** @type {Track<string | undefined>} */
    this.passedOver = new Track(packed.passedOver, pool);
  }

  /**
   * @param {bigint} round
   * @returns {number | undefined}
   */
  twinClassIn(round) {
    return this.twinClasses[lastAtMost(this.twinRounds, round)];
  }
}

/** A recording, ready to be asked about any round. It never changes: a run that has grown is a new one. */
export class Replay {
  /** @param {Recording} recording */
  constructor(recording) {
    const { values } = recording;
    this.recording = recording;
    let round = 0n;
    /** The first round of each frame. */
    this.starts = recording.steps.map(step => (round += BigInt(step)));
    /** @type {Map<number, Fold>} */
    this.folds = new Map(recording.folds.map(({ frame, rounds, period }) =>
      [frame, { rounds: BigInt(rounds), period: period === undefined ? undefined : BigInt(period) }]));
    this.lastFrame = this.starts.length - 1;
    this.lastRound = this.endOf(this.lastFrame) - 1n;
    /** The frames before the first gap. Only among them can a moment be called the first of its kind. */
    this.wholeFrames = this.starts.findIndex((_, frame) => frame === this.lastFrame || this.gapAfter(frame) > 0n) + 1;
    /** @type {Map<number, GraphNode>} */
    this.nodes = new Map(recording.graph.nodes.map(node => [node.id, node]));
    this.agents = new Map(recording.agents.map(agent => [agent.index, new AgentHistory(agent, values)]));
    /** @type {Track<Census>} */
    this.census = new Track(recording.census, values);
    /** @type {Track<MissingEdges | undefined>} */
    this.missing = new Track(recording.missing, values);
    /** @type {[number, Track<Marks | undefined>][]} */
    this.marks = Object.entries(recording.marks).map(([node, track]) => [Number(node), new Track(track, values)]);
    this.omittedMeetings = new Map(pairsOf(recording.omittedMeetings));
    /** @type {Map<number, PlacedMeeting[]>} */
    this.meetings = new Map();
    for (let at = 0; at < recording.meetings.length; at += 3) {
      const meeting = /** @type {Meeting} */ (values[recording.meetings[at + 2]]);
      addTo(this.meetings, recording.meetings[at], { ...meeting, node: recording.meetings[at + 1] });
    }
    /** The states in the order in which they first appear, which gives each its shape and colour. */
    this.states = [...new Set([
      ...[...new Set(this.census.values)].flatMap(census => Object.keys(census.states)),
      ...[...this.agents.values()].flatMap(agent => agent.look.values.flatMap(look => look.state ?? [])),
    ])];
  }

  /**
   * The first round after a frame.
   * @param {number} frame
   */
  endOf(frame) {
    return this.starts[frame] + (this.folds.get(frame)?.rounds ?? 1n);
  }

  /**
   * The rounds between a frame and the next that were not recorded.
   * @param {number} frame
   */
  gapAfter(frame) {
    return frame < this.lastFrame ? this.starts[frame + 1] - this.endOf(frame) : 0n;
  }

  /**
   * The round that was played or skipped in place of this one: itself, unless it lies in a jump.
   * @param {bigint} round
   * @returns {bigint}
   */
  original(round) {
    const frame = lastAtMost(this.starts, round);
    const period = this.folds.get(frame)?.period;
    if (period === undefined || round >= this.endOf(frame)) return round;
    return this.original(this.starts[frame] - period + (round - this.starts[frame]) % period);
  }

  /**
   * The last round up to this one that can be shown. The first frame is always kept, so there is one.
   * @param {bigint} round
   * @returns {bigint}
   */
  atOrBefore(round) {
    const frame = Math.max(0, lastAtMost(this.starts, round));
    const [start, period] = [this.starts[frame], this.folds.get(frame)?.period];
    const inside = round < start ? start : round < this.endOf(frame) ? round : this.endOf(frame) - 1n;
    if (period === undefined) return inside;
    // In a jump it lies in the same repetition, or in the one before, unless all of the period was thinned out.
    const shift = ((inside - start) / period + 1n) * period;
    const [same, last] = [this.atOrBefore(inside - shift), this.atOrBefore(start - 1n)];
    return same >= start - period ? same + shift : last >= start - period ? last + shift - period : last;
  }

  /**
   * The first round from this one on that can be shown, if there is any.
   * @param {bigint} round
   * @returns {bigint | undefined}
   */
  atOrAfter(round) {
    const frame = lastAtMost(this.starts, round);
    if (frame < 0 || round >= this.endOf(frame)) {
      return frame === this.lastFrame ? undefined : this.atOrAfter(this.starts[frame + 1]);
    }
    const [start, period] = [this.starts[frame], this.folds.get(frame)?.period];
    if (period === undefined) return round;
    const shift = ((round - start) / period + 1n) * period;
    const last = this.atOrBefore(start - 1n);
    const isInSame = round - shift <= last;
    const first = last < start - period ? undefined : this.atOrAfter(isInSame ? round - shift : start - period);
    const found = first === undefined ? undefined : first + shift + (isInSame ? 0n : period);
    return found !== undefined && found < this.endOf(frame) ? found : this.atOrAfter(this.endOf(frame));
  }

  /**
   * A round or, if it is not recorded, the nearest before it that is.
   * @param {bigint} asked
   * @returns {Moment}
   */
  nearest(asked) {
    const round = this.atOrBefore(asked);
    const original = this.original(round);
    const [frame, source] = [lastAtMost(this.starts, round), lastAtMost(this.starts, original)];
    const missing = this.missing.at(source) ?? { ends: [], count: 0 };
    /** @type {Map<number, Marks>} */
    const marks = new Map();
    for (const [node, track] of this.marks) {
      const lying = track.at(source);
      if (lying && (lying.board !== undefined || lying.pebbles > 0)) marks.set(node, lying);
    }
    return {
      round,
      original,
      frame,
      source,
      fold: this.folds.get(frame),
      breaksOff: this.recording.run.breaksOff && frame === this.lastFrame,
      agents: [...this.agents.values()].map(agent => this.agentIn(agent, round, source)),
      meetings: this.meetings.get(source) ?? [],
      omittedMeetings: this.omittedMeetings.get(source) ?? 0,
      marks,
      missing: pairsOf(missing.ends),
      omittedMissing: missing.count - missing.ends.length / 2,
    };
  }

  /**
   * @param {AgentHistory} agent
   * @param {bigint} round
   * @param {number} source
   * @returns {AgentNow}
   */
  agentIn(agent, round, source) {
    const look = agent.look.at(source);
    const isAwake = agent.woke !== undefined && round >= agent.woke;
    const clock = isAwake ? round - (agent.woke ?? 0n) - BigInt(agent.passedOver.at(source) ?? 0) : undefined;
    return {
      index: agent.index,
      label: agent.label,
      node: agent.node.at(source),
      sight: agent.sight.at(source),
      look,
      mind: agent.mind.at(source),
      calls: agent.calls.at(source),
      locals: agent.locals.at(source),
      clock,
      seniority: clock === undefined ? undefined : this.roundsInState(look, round, clock),
      twinClass: agent.twinClassIn(round),
    };
  }

  /**
   * A state that is entered within a jump's period is so in each repetition.
   * @param {Look} look
   * @param {bigint} round
   * @param {bigint} clock
   */
  roundsInState(look, round, clock) {
    if (look.stoppedAfter !== undefined) return BigInt(look.stoppedAfter);
    const since = BigInt(look.since ?? 0);
    if (this.recording.model.schedule !== 'sync') return clock - since;
    const frame = lastAtMost(this.starts, round);
    const period = this.folds.get(frame)?.period;
    return (period !== undefined && since >= this.starts[frame] - period ? this.original(round) : round) - since;
  }

  /**
   * A node's name, or its number if the page does not hold the name.
   * @param {number} node
   */
  nameOf(node) {
    return this.nodes.get(node)?.name ?? (this.recording.graph.isNumbered ? `${node}` : `number ${node}`);
  }

  /**
   * The nodes behind the ports that the page knows.
   * @param {number} node
   */
  neighbours(node) {
    return this.nodes.get(node)?.links.filter((_, at) => at % 2 === 0) ?? [];
  }

  /**
   * The node behind a port and the port that leads back, if the page knows them.
   * @param {number} node
   * @param {number} port
   */
  follow(node, port) {
    const links = this.nodes.get(node)?.links;
    return links?.[2 * port] === undefined ? undefined : { node: links[2 * port], port: links[2 * port + 1] };
  }
}

/**
 * @param {Moment} moment
 * @param {number | undefined} index
 */
export function agentIn(moment, index) {
  return moment.agents.find(agent => agent.index === index);
}

/**
 * The node on which an agent stands or, inside an edge, the one that it has left.
 * @param {AgentNow} agent
 */
export function nodeOf(agent) {
  return agent.sight.inside?.from ?? agent.node;
}
