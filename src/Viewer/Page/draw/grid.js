// Where the nodes, the rounds and the agents of a space-time diagram fall.
/** @import { AgentNow, Moment, Replay } from '../model/replay.js' */
/** @import { Point } from './shapes.js' */
import { clamp, roughly } from '../model/numbers.js';
import { agentIn } from '../model/replay.js';
import { remembered } from '../model/track.js';
import { between, point, textWidth } from './shapes.js';

export const ROW = 24;
export const HEAD = 40;

const MOST_AGENTS = 14;
const NARROWEST_COLUMN = 9;
const WIDEST_COLUMN = 84;

/** @type {(agent: AgentNow | undefined) => number[]} */
export const nodesOf = agent =>
  (agent?.sight.inside ? Object.values(agent.sight.inside) : agent ? [agent.node] : []);

/** All nodes depth first from an end, or else from node 0: a path or a ring comes in its own order. */
const orderOf = remembered((/** @type {Replay} */ replay) => {
  const nodes = [...replay.nodes.values()];
  /** @type {Set<number>} */
  const order = new Set();
  for (const stack = [(nodes.find(node => node.degree === 1) ?? nodes[0]).id]; stack.length > 0;) {
    const node = stack.pop() ?? 0;
    if (!order.has(node)) stack.push(...replay.neighbours(node).sort((a, b) => b - a));
    order.add(node);
  }
  return [...order];
});

/**
 * All nodes if they fit, and else those that the agents need.
 * @param {Replay} replay
 * @param {number} most
 * @param {Set<number>} needed
 * @returns {{nodes: number[], wraps: boolean}} It wraps if they are a whole ring.
 */
function columnsOf(replay, most, needed) {
  const { nodeCount, places } = replay.recording.graph;
  if (!places) return { nodes: [...needed].sort((a, b) => a - b), wraps: false };
  const order = orderOf(replay);
  return nodeCount <= most
    ? { nodes: order, wraps: order.every(node => replay.nodes.get(node)?.degree === 2) }
    : { nodes: order.filter(node => needed.has(node)), wraps: false };
}

export class Grid {
  /**
   * @param {Replay} replay
   * @param {Moment[]} rows
   * @param {number[]} chosen
   * @param {number} width
   */
  constructor(replay, rows, chosen, width) {
    const all = [...replay.agents.keys()];
    const company = rows.flatMap(row => row.meetings.filter(({ present }) => present.includes(chosen[0])))
      .flatMap(({ present }) => present.filter(index => replay.agents.has(index)));
    this.agents = all.length <= MOST_AGENTS ? all : [...new Set([...chosen, ...company])].slice(0, MOST_AGENTS);
    if (this.agents.length === 0) this.agents = all.slice(0, MOST_AGENTS);
    this.rows = rows;
    /** For each agent drawn, how it is in each row. */
    this.courses = this.agents.map(index => rows.flatMap(row => agentIn(row, index) ?? []));
    const gutter = 14 + Math.max(32, ...rows.map(row => textWidth(roughly(row.round), 11)));
    const room = width - gutter - (replay.recording.lasso ? 38 : 12);
    const { nodes, wraps } = columnsOf(replay, room / NARROWEST_COLUMN, new Set(this.courses.flat().flatMap(nodesOf)));
    this.columns = new Map(nodes.map((node, at) => [node, at]));
    this.wraps = wraps;
    this.pitch = Math.min(WIDEST_COLUMN, room / nodes.length);
    this.left = gutter + (room - this.pitch * nodes.length) / 2;
    this.right = this.left + this.pitch * nodes.length;
    this.bottom = HEAD + ROW * rows.length;
    /** By row, and by the agent's rank. */
    this.spots = rows.map((_, row) => this.spotsIn(row));
  }

  /** @param {number} node */
  xOf(node) {
    return this.left + ((this.columns.get(node) ?? NaN) + 0.5) * this.pitch;
  }

  /** @param {number} row */
  yOf(row) {
    return HEAD + (row + 0.5) * ROW;
  }

  /**
   * How far it is from one place to another; on a ring, the short way round.
   * @param {number} from
   * @param {number} to
   */
  way(from, to) {
    const length = this.right - this.left;
    return this.wraps && Math.abs(to - from) > length / 2 ? to - from - Math.sign(to - from) * length : to - from;
  }

  /**
   * Where each agent's line passes a row: on its node, or halfway along its edge. Those who stand together run side by
   * side, and none leaves the picture.
   * @param {number} row
   */
  spotsIn(row) {
    const middles = this.courses.map(course => {
      const [from, to = from] = nodesOf(course[row]).map(node => this.xOf(node));
      const isDrawn = course[row].look.status !== 'absent' && !course[row - 1]?.look.isGone;
      return isDrawn ? from + this.way(from, to) / 2 : NaN;
    });
    return middles.map((middle, rank) => {
      const together = middles.flatMap((other, at) => (Math.abs(other - middle) < 0.01 ? [at] : []));
      const apart = Math.min(10, this.pitch * 0.6 / together.length);
      const length = (together.length - 1) * apart;
      const first = clamp(middle - length / 2, this.left, this.right - length);
      return point(first + together.indexOf(rank) * apart, this.yOf(row));
    });
  }

  /**
   * The line between two spots. One around the ring leaves at a side and comes in at the other.
   * @param {Point} from
   * @param {Point} to
   */
  lines(from, to) {
    const way = this.way(from.x, to.x);
    if (way === to.x - from.x) return [[from, to]];
    const [exit, entry] = way > 0 ? [this.right, this.left] : [this.left, this.right];
    const { y } = between(from, to, clamp((exit - from.x) / way, 0, 1));
    return [[from, point(exit, y)], [point(entry, y), to]];
  }
}
