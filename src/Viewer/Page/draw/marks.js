// What a round has changed of the graph itself: missing edges, boards and pebbles.
/** @import { Moment } from '../model/replay.js' */
/** @import { Palette } from './palette.js' */
/** @import { Point, Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { clamp } from '../model/numbers.js';
import { edgeTurns, freeTurn, nameTurns } from './names.js';
import { box, distance, group, point, shifted, towards } from './shapes.js';
import { board, missingEdge, pebbles } from './signs.js';

const ROOM_FOR_TEXT = 30;

// In the order of preference.
const CORNERS = [point(1, -1), point(-1, -1), point(1, 1), point(-1, 1)];
const ENOUGH_TURN = 0.11;

/**
 * The corners of a node, those first at which a mark lies on no edge and on no name, and has room.
 * @type {(stage: Stage, node: number, at: Point) => Point[]}
 */
function freeCorners(stage, node, at) {
  const edges = edgeTurns(stage, node, at);
  // At the rim a name may have to take its second choice.
  const taken = [...edges, ...nameTurns(edges).slice(0, stage.shows(at, -45) ? 1 : 2)];
  const freedom = (/** @type {Point} */ { x, y }) =>
    Math.min(ENOUGH_TURN, freeTurn(Math.atan2(x, -y) / (2 * Math.PI), taken))
    / (stage.shows(shifted(at, 70 * x, 0), 0) ? 1 : 2);
  return [...CORNERS].sort((a, b) => freedom(b) - freedom(a));
}

/**
 * @param {Stage} stage
 * @param {Palette} palette
 * @param {Moment} moment
 * @returns {Shape[]}
 */
export function missingEdges(stage, palette, moment) {
  // The stretch between the port numbers, so that these stay legible.
  const inset = (/** @type {number} */ length) => (length > 150 ? Math.min(length * 0.3, 46) + 9 : stage.nodeRadius);
  return moment.missing.map(([one, other]) => group({ missing: `${one} ${other}` }, stage.edge(one, other)
    .flatMap(([from, to]) => {
      const cut = Math.min(inset(distance(from, to)), distance(from, to) / 2.5);
      return missingEdge(palette, towards(from, to, cut), towards(to, from, cut), clamp(stage.room / 32, 1, 2.6));
    })));
}

/**
 * @param {Stage} stage
 * @param {Palette} palette
 * @param {Moment} moment
 * @returns {Shape[]}
 */
export function nodeMarks(stage, palette, moment) {
  const { room, agentRadius } = stage;
  const reach = Math.min(agentRadius * 1.15 + 2, room * 0.25);
  return [...moment.marks].flatMap(([node, { board: value, pebbles: count }]) => {
    const at = stage.places.get(node);
    if (!at || !stage.shows(at)) return [];
    const corners = room < ROOM_FOR_TEXT ? CORNERS : freeCorners(stage, node, at);
    const [{ x: side, y: down }, other] = [corners[0], corners[value === undefined ? 0 : 1]];
    const tiny = box(at.x + reach / 2, at.y - reach * 1.5, reach, reach, { fill: palette.muted });
    const corner = shifted(at, side * reach * 0.7, down * reach * 1.25);
    const width = clamp((side > 0 ? stage.size.width - corner.x : corner.x) - 10, 24, room * 0.8);
    const heap = shifted(at, other.x * reach, other.y * reach * 1.1);
    const written = (/** @type {string} */ words) => (room < ROOM_FOR_TEXT
      ? group({ board: words }, [tiny], words)
      : board(palette, corner, words, clamp(room * 0.08, 8, 11), width, side));
    return [group({ marks: node }, [
      ...(value === undefined ? [] : [written(value)]),
      ...(count === 0 ? [] : [pebbles(palette, heap, count, clamp(room / 26, 1.2, 4.5))]),
    ])];
  });
}
