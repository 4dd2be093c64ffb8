// What a round has changed of the graph itself: missing edges, boards and pebbles.
/** @import { Moment } from '../model/replay.js' */
/** @import { Palette } from './palette.js' */
/** @import { Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { clamp } from '../model/numbers.js';
import { box, distance, group, shifted, towards } from './shapes.js';
import { board, missingEdge, pebbles } from './signs.js';

const ROOM_FOR_TEXT = 30;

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
    const tiny = box(at.x + reach / 2, at.y - reach * 1.5, reach, reach, { fill: palette.muted });
    const corner = shifted(at, reach * 0.7, -reach * 1.25);
    const width = clamp(stage.size.width - corner.x - 10, 24, room * 0.8);
    const written = (/** @type {string} */ words) => (room < ROOM_FOR_TEXT
      ? group({ board: words }, [tiny], words)
      : board(palette, corner, words, clamp(room * 0.08, 8, 11), width));
    return [group({ marks: node }, [
      ...(value === undefined ? [] : [written(value)]),
      ...(count === 0 ? [] : [pebbles(palette, shifted(at, -reach, -reach * 1.1), count, clamp(room / 26, 1.2, 4.5))]),
    ])];
  });
}
