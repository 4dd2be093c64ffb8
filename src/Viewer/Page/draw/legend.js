// The key to a picture's marks. It lists all that the run ever shows, so that it holds still while one steps.
/** @import { Replay } from '../model/replay.js' */
/** @import { Style } from './glyph.js' */
/** @import { Picture, Point, Shape } from './shapes.js' */
import { remembered } from '../model/track.js';
import { declaredMark, stateColour, stateMark, twinMark } from './glyph.js';
import { circle, fitted, group, point, shifted, strokes, text, textWidth } from './shapes.js';
import { blackHole, blockedMove, board, fateMark, missingEdge, pebbles } from './signs.js';

const MOST_STATES = 12;

/** The words of all the signs that a run needs. */
const signsOf = remembered((/** @type {Replay} */ replay) => {
  const agents = [...replay.agents.values()];
  const looks = [...new Set(agents.flatMap(agent => [...new Set(agent.look.values)]))];
  const sights = [...new Set(agents.flatMap(agent => [...new Set(agent.sight.values)]))];
  const marks = replay.marks.flatMap(([, track]) => track.values);
  return new Set([
    ...looks.flatMap(look => [look.status, look.fate, look.carried && 'pebble']),
    ...sights.flatMap(sight => [sight.isIdle && 'passed over', sight.tries !== undefined && 'blocked']),
    ...marks.flatMap(lying => [lying?.board !== undefined && 'board', lying?.pebbles && 'pebble']),
    replay.missing.values.some(missing => missing?.count) && 'missing edge',
    replay.recording.model.blackHoles.length > 0 && 'black hole',
    agents.some(agent => agent.twinRounds.length > 0) && 'twins',
    agents.some(agent => agent.mind.values.some(mind => mind?.map)) && 'believed map',
  ]);
});

/**
 * @param {Style} style
 * @param {string | undefined} mapper
 * @returns {[string, (at: Point) => Shape | Shape[]][]}
 */
function allSigns(style, mapper) {
  const { palette } = style;
  const plain = (/** @type {Point} */ at) => circle(at, 6, { fill: palette.faint, stroke: palette.muted, width: 1 });
  const mapColour = mapper === undefined ? palette.line : stateColour(style, mapper);
  const mapPaint = { stroke: mapColour, width: 8, opacity: 0.45 };
  return [
    ['dormant', at => stateMark(style, undefined, at, 6)],
    ['declared', at => declaredMark(palette, at, 6.5)],
    ['twins', at => twinMark(palette, 0, shifted(at, -11, 11), 11)],
    ['believed map', at => strokes([[shifted(at, -4, 0), shifted(at, 4, 0)]], mapPaint)],
    ['passed over', at => [
      stateMark(style, style.states[0], at, 6), circle(at, 8, { fill: palette.paper, opacity: palette.veil }),
    ]],
    ['crashed', at => [plain(at), ...fateMark(palette, 'crashed', at, 6.5)]],
    ['lost', at => [plain(at), ...fateMark(palette, 'lost', at, 6.5)]],
    ['byzantine', at => [plain(at), ...fateMark(palette, 'byzantine', at, 6)]],
    ['black hole', at => blackHole(palette, at, 5)],
    ['missing edge', at => missingEdge(palette, shifted(at, -8, 0), shifted(at, 8, 0), 1.8)],
    ['blocked', at => blockedMove(palette, shifted(at, -6, 0), at, 11)],
    ['board', at => board(palette, shifted(at, -6, 0), 'b', 9, 20)],
    ['pebble', at => pebbles(palette, at, 1, 4)],
  ];
}

/**
 * @param {Replay} replay
 * @param {Style} style
 * @param {number} width
 * @param {string[]} unused Signs that the picture does not have.
 * @param {string} [mapper] The state of the agent whose map is laid on the graph.
 * @returns {Picture}
 */
export function legend(replay, style, width, unused, mapper) {
  const { palette, states } = style;
  const needed = signsOf(replay);
  /** @type {ReturnType<typeof allSigns>} */
  const entries =
    states.slice(0, MOST_STATES).map(state => [fitted(state, 12, 160), at => stateMark(style, state, at, 6)]);
  if (states.length > MOST_STATES) entries.push([`${states.length - MOST_STATES} more states`, () => group({}, [])]);
  entries.push(...allSigns(style, mapper).filter(([name]) => needed.has(name) && !unused.includes(name)));
  let [x, y] = [0, 0];
  const shapes = entries.flatMap(([name, mark]) => {
    const length = textWidth(name, 11.5) + 33;
    if (x > 0 && x + length > width) [x, y] = [0, y + 20];
    const at = point(x + 10, y + 11);
    x += length;
    const words = name === 'byzantine' ? 'Byzantine' : name;
    return [mark(at), text(shifted(at, 13, 0), words, { size: 12, fill: palette.muted, anchor: 'start' })].flat();
  });
  return { width, height: y + 21, shapes };
}
