// An agent as a mark: its state gives the shape and the colour, and its label stands inside.
/** @import { Look } from '../model/types.js' */
/** @import { Palette } from './palette.js' */
/** @import { Paint, Point, Shape } from './shapes.js' */
import { twinName } from '../model/story.js';
import { around, circle, group, polygon, shifted, strokes, text } from './shapes.js';

/** @typedef {{palette: Palette, states: string[]}} Style */

// Corners, reach and rotation. Six outlines and seven colours make 42 distinct pairs.
const OUTLINES = [[0, 1, 0], [4, 1.22, 0], [4, 1.2, 1 / 8], [3, 1.36, 0], [6, 1.1, 1 / 12], [3, 1.36, 1 / 2]];

/** @type {(style: Style, state: string) => string} */
export const stateColour = ({ palette, states }, state) =>
  palette.states[Math.max(0, states.indexOf(state)) % palette.states.length];

/**
 * @param {Style} style
 * @param {string | undefined} state
 * @param {Point} at
 * @param {number} radius
 * @param {Paint} paint
 */
function outline({ states }, state, at, radius, paint) {
  const [corners, reach, rotation] =
    OUTLINES[Math.max(0, states.findIndex(known => known === state)) % OUTLINES.length];
  return corners === 0
    ? circle(at, radius, paint)
    : polygon(
      Array.from({ length: corners }, (_, corner) => around(at, radius * reach, rotation + corner / corners)), paint);
}

/**
 * The line around an agent that is chosen; dashed for the second.
 * @param {Style} style
 * @param {string | undefined} state
 * @param {Point} at
 * @param {number} radius
 */
export function chosenMark(style, state, at, radius, isSecond = false) {
  return outline(style, state, at, radius * 1.12 + 3, {
    fill: style.palette.paper, stroke: style.palette.accent, width: 2.4, dash: isSecond ? 3 : undefined,
  });
}

/**
 * The mark of a state, or of a dormant agent.
 * @param {Style} style
 * @param {string | undefined} state
 * @param {Point} at
 * @param {number} radius
 */
export function stateMark(style, state, at, radius) {
  const width = Math.min(1.4, radius / 7);
  return outline(style, state, at, radius, state === undefined
    ? { fill: style.palette.paper, stroke: style.palette.muted, width, dash: radius / 4 }
    : { fill: stateColour(style, state), stroke: style.palette.outline, width });
}

/**
 * Pales the mark of an agent that is passed over, or gone.
 * @type {(style: Style, state: string | undefined, at: Point, radius: number) => Shape}
 */
export const veil = (style, state, at, radius) =>
  outline(style, state, at, radius + 0.8, { fill: style.palette.paper, opacity: style.palette.veil });

/**
 * What anybody on its node can see of an agent.
 * @param {Style} style
 * @param {{label: string, look: Pick<Look, 'status' | 'state'>}} agent
 * @param {Point} at
 * @param {number} radius
 */
export function glyph(style, { label, look }, at, radius) {
  const { palette } = style;
  const shapes = [stateMark(style, look.state, at, radius)];
  if (radius >= 6 && label) {
    const written = label.length > 4 ? `…${label.slice(-3)}` : label;
    const size = radius * Math.min(1.15, 1.9 / written.length ** 0.85);
    shapes.push(
      text(at, written, { size, bold: true, fill: look.state === undefined ? palette.muted : palette.onState }));
  }
  if (look.status === 'declared') {
    shapes.push(declaredMark(palette, shifted(at, -radius * 0.9, radius * 0.9), radius * 0.5));
  }
  return shapes;
}

/** @type {(palette: Palette, at: Point, radius: number) => Shape} */
export const declaredMark = (palette, at, radius) => group({}, [
  circle(at, radius, { fill: palette.ink }),
  strokes([[[-0.5, 0], [-0.12, 0.4], [0.5, -0.38]].map(([x, y]) => shifted(at, x * radius, y * radius))], {
    stroke: palette.paper,
    width: radius * 0.3,
  }),
]);

/** @type {(palette: Palette, twinClass: number, at: Point, radius: number) => Shape} */
export const twinMark = (palette, twinClass, at, radius) => group({ twin: twinName(twinClass) }, radius < 6
  ? [circle(at, radius * 1.5, { stroke: palette.twin, width: radius / 4 })]
  : [
    circle(shifted(at, radius, -radius), radius * 0.42 + 2, { fill: palette.twin }),
    text(shifted(at, radius, -radius - 0.5), twinName(twinClass), {
      size: radius * 0.6 + 3,
      bold: true,
      fill: palette.paper,
    }),
  ]);
