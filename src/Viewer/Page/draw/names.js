// The nodes' names. A name is written only where no reader could take it for another node's.
/** @import { Palette } from './palette.js' */
/** @import { Point, Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { clamp } from '../model/numbers.js';
import { around, distance, fitted, group, point, text, textWidth } from './shapes.js';

const LEAST_ROOM = 34;
const MOST_NAMES = 250;

// Any other node must be this many times as far from a name as its own.
const CLEARANCE = 1.5;

/** @typedef {{middle: Point, half: Point}} Plate The room that a name takes. */

/** @type {(plate: Plate, at: Point) => number} */
const gapTo = ({ middle, half }, at) =>
  Math.hypot(Math.max(0, Math.abs(at.x - middle.x) - half.x), Math.max(0, Math.abs(at.y - middle.y) - half.y));

/** @type {(one: Plate, other: Plate) => boolean} */
const overlap = (one, other) => Math.abs(one.middle.x - other.middle.x) < one.half.x + other.half.x + 2
  && Math.abs(one.middle.y - other.middle.y) < one.half.y + other.half.y;

/**
 * The directions of a node's edges, as shares of a turn.
 * @type {(stage: Stage, node: number, at: Point) => number[]}
 */
export const edgeTurns = (stage, node, at) =>
  stage.replay.neighbours(node).flatMap(other => stage.places.get(other) ?? [])
    .map(to => stage.heading(at, to)).map(to => Math.atan2(to.x - at.x, at.y - to.y) / (2 * Math.PI));

/**
 * How far a direction is from the nearest of some others.
 * @type {(turn: number, others: number[]) => number}
 */
export const freeTurn = (turn, others) =>
  Math.min(0.5, ...others.map(other => Math.abs((turn - other + 2.5) % 1 - 0.5)));

/**
 * Directions for a name: those far from the edges first, and of equals the lower ones, since notes stand above.
 * @param {number[]} edges
 */
export function nameTurns(edges) {
  const freedom = (/** @type {number} */ turn) => freeTurn(turn, edges) - Math.cos(2 * Math.PI * turn) / 100;
  return Array.from({ length: 16 }, (_, step) => ({ turn: step / 16, free: freedom(step / 16) }))
    .sort((a, b) => b.free - a.free).map(({ turn }) => turn);
}

/**
 * A plate beside a node, just clear of a box around it.
 * @type {(at: Point, reach: Point, turn: number, half: Point) => Plate}
 */
function beside(at, reach, turn, half) {
  const way = around(point(0, 0), 1, turn);
  const along = (/** @type {'x' | 'y'} */ axis) =>
    at[axis] + way[axis] * reach[axis] + clamp(1.5 * way[axis], -1, 1) * half[axis];
  return { middle: point(along('x'), along('y')), half };
}

/**
 * @param {Stage} stage
 * @param {Palette} palette
 * @param {[number, Point][]} nodes
 * @param {Point[]} ports Where port numbers stand. Names keep off them if they can.
 * @returns {Shape[]}
 */
export function nameLabels(stage, palette, nodes, ports) {
  if (stage.room < LEAST_ROOM || nodes.length > MOST_NAMES) return [];
  const { width } = stage.size;
  const size = clamp(stage.room * 0.12, 9.5, 13);
  const reach = Math.min(stage.agentRadius * 1.45 + 3, stage.room * 0.24);
  // Two agents on a node stand side by side, so a name keeps further off there if it can.
  const reaches = [point(Math.min(stage.agentRadius * 2.4, stage.room * 0.36), reach), point(reach, reach)];
  /** @type {Plate[]} */
  const taken = [];
  return nodes.flatMap(([node, at]) => {
    const name = stage.replay.nameOf(node);
    const near = nodes.filter(([other, spot]) => other !== node && distance(at, spot) < 400).map(([, spot]) => spot);
    const isOwn = (/** @type {Plate} */ plate) => near.every(other =>
      gapTo(plate, other) > CLEARANCE * gapTo(plate, at) && distance(plate.middle, other) > distance(plate.middle, at));
    const fits = (/** @type {Plate} */ plate) =>
      stage.shows(plate.middle, -plate.half.y) && Math.abs(plate.middle.x - width / 2) + plate.half.x < width / 2
      && isOwn(plate) && !taken.some(other => overlap(plate, other));
    const turns = nameTurns(edgeTurns(stage, node, at));
    for (const written of new Set([180, 100, 56].map(room => fitted(name, size, room)))) {
      const half = point(textWidth(written, size) * 0.55, size * 0.55);
      const plates = turns.flatMap(turn => reaches.map(each => beside(at, each, turn, half)));
      const plate = plates.find(each => fits(each) && ports.every(port => gapTo(each, port) > size * 0.4))
        ?? plates.find(fits);
      if (plate) {
        taken.push(plate);
        const lettering = { size, bold: true, fill: palette.ink, halo: palette.paper };
        return [group({ name: node }, [text(plate.middle, written, lettering)])];
      }
    }
    return [];
  });
}
