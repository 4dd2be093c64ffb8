// Where nodes and edges fall on the screen.
/** @import { AgentNow, Replay } from '../model/replay.js' */
/** @import { Point, Size } from './shapes.js' */
import { clamp } from '../model/numbers.js';
import { around, between, point, shifted } from './shapes.js';
import { treePlaces } from './tree.js';

/** @typedef {{zoom: number, x: number, y: number}} Camera The zoom, and the pan in pixels. */

/** @type {Camera} */
export const WHOLE = { zoom: 1, x: 0, y: 0 };

const MOST_NEARBY = 80;
const OFF_STAGE = 60;

/**
 * The nodes within two edges of one, around it.
 * @param {Replay} replay
 * @param {number} centre
 */
function nearby(replay, centre) {
  const { lattice } = replay.recording.graph;
  const { places } = treePlaces(centre, node => replay.neighbours(node), 2, MOST_NEARBY);
  /** @type {(step: number, length: number) => number} */
  const shortest = (step, length) => (lattice?.wraps ? step - length * Math.round(step / length) : step);
  return new Map([...places].map(([node, { x, y }]) => [node, lattice
    ? point(
      shortest(node % lattice.columns - centre % lattice.columns, lattice.columns),
      shortest(Math.floor(node / lattice.columns) - Math.floor(centre / lattice.columns), lattice.rows))
    : around(point(0, 0), y, x)]));
}

export class Stage {
  /**
   * @param {Replay} replay
   * @param {Size} size
   * @param {Camera} camera
   * @param {number} [centre] The node whose neighbourhood is shown, in place of the whole graph.
   */
  constructor(replay, size, camera, centre) {
    const { places = [], lattice, spacing } = replay.recording.graph;
    const plan = centre === undefined
      ? new Map([...replay.nodes.keys()].map(node => [node, point(places[2 * node], places[2 * node + 1])]))
      : nearby(replay, centre);
    // A neighbourhood keeps its scale as its agent walks, but one that is a line may have all the width.
    const height = [...plan.values()].every(at => Math.abs(at.y) < 0.01) ? 0 : 2;
    const reach = centre === undefined ? [...plan.values()] : [point(-2, -height), point(2, height)];
    const [xs, ys] = [reach.map(at => at.x), reach.map(at => at.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const slack = lattice?.wraps && centre === undefined ? 0.7 : 0.01;
    // Few nodes get large marks and names, which need a margin.
    const margin = Math.min(plan.size > 20 ? 60 : 104, size.width / 5);
    const fit = Math.min(
      190, (size.width - margin - 20) / (right - left + slack), (size.height - margin) / (bottom - top + slack));

    this.replay = replay;
    this.size = size;
    this.centre = centre;
    /** The length of a typical edge. */
    this.unit = Math.max(fit, 0.01) * camera.zoom;
    /** The room that a node has: less than an edge where the nodes are dense. */
    this.room = this.unit * Math.min(1, centre === undefined ? 1.3 * spacing : 18 / plan.size);
    this.mostZoom = Math.max(1, 300 * camera.zoom / this.room);
    this.nodeRadius = clamp(this.room * 0.1, 1.2, 11);
    // A few agents on a large graph stay large enough to find.
    const sparse = 0.1 * Math.sqrt(size.width * size.height / replay.agents.size);
    this.agentRadius = clamp(Math.max(this.room * 0.17, Math.min(sparse, 10)), 2.5, 17);
    this.places = new Map([...plan].map(([node, { x, y }]) => [node, point(
      size.width / 2 + camera.x + (x - (left + right) / 2) * this.unit,
      size.height / 2 + camera.y + (y - (top + bottom) / 2) * this.unit)]));
  }

  /**
   * @param {Point} at
   * @param {number} margin How far outside it may lie or, if negative, how far inside it must.
   */
  shows({ x, y }, margin = OFF_STAGE) {
    return x > -margin && y > -margin && x < this.size.width + margin && y < this.size.height + margin;
  }

  /**
   * Where an agent stands: on its node, or halfway along its edge.
   * @param {AgentNow} agent
   */
  spotOf({ node, sight: { inside } }) {
    const [from, to] = [this.places.get(inside?.from ?? node), this.places.get(inside?.to ?? node)];
    return from && to && this.along(from, to, 0.499);
  }

  /**
   * Where an edge from one node heads. On a torus, one that wraps around heads off the side.
   * @param {Point} from
   * @param {Point} to
   */
  heading(from, to) {
    const wraps = (/** @type {number} */ step) =>
      this.replay.recording.graph.lattice?.wraps && Math.abs(step) > 1.5 * this.unit;
    if (wraps(to.x - from.x)) return shifted(from, Math.sign(from.x - to.x) * this.unit, 0);
    return wraps(to.y - from.y) ? shifted(from, 0, Math.sign(from.y - to.y) * this.unit) : to;
  }

  /**
   * The lines of an edge: one, or a stub at each end if it wraps around; none if an end is not on the stage.
   * @param {number} one
   * @param {number} other
   */
  edge(one, other) {
    const [from, to] = [this.places.get(one), this.places.get(other)];
    if (!from || !to) return [];
    return this.heading(from, to) === to
      ? [[from, to]]
      : [[from, this.along(from, to, 0.49)], [to, this.along(to, from, 0.49)]];
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {number} share
   */
  along(from, to, share) {
    return share < 0.5 ? between(from, this.heading(from, to), share) : between(to, this.heading(to, from), 1 - share);
  }
}
