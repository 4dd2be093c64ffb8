// What the ruler, the lanes and the charts share: the room, and where a frame falls in it.
/** @import { Replay } from '../model/replay.js' */
/** @import { Axis, Span } from './axis.js' */
/** @import { Style } from './glyph.js' */
/** @import { Shape } from './shapes.js' */
import { clamp } from '../model/numbers.js';
import { box, point, strokes } from './shapes.js';

/** The room for names, left of the axis. */
export const GUTTER = 84;

/** @typedef {{replay: Replay, axis: Axis, span: Span, style: Style, width: number}} Chart */

/** @type {(chart: Chart, frame: number) => number} */
export const xOf = ({ axis, span, width }, frame) => GUTTER + clamp(axis.shareOf(span, frame), 0, 1) * (width - GUTTER);

/** @param {Chart} chart */
export function visibleFolds(chart) {
  return [...chart.replay.folds]
    .map(([frame, fold]) => ({ fold, left: xOf(chart, frame), right: xOf(chart, frame + 1) }))
    .filter(({ left, right }) => right - left >= 2);
}

/**
 * Veils the folds, and pleats their edges.
 * @param {Chart} chart
 * @param {number} height
 * @returns {Shape[]}
 */
export function veils(chart, height) {
  const { palette } = chart.style;
  return visibleFolds(chart).flatMap(({ left, right }) => [
    box(left, 0, right - left, height, { fill: palette.paper, opacity: 0.3 }),
    strokes(
      right - left < 16
        ? []
        : [left, right].map(
          x => Array.from({ length: Math.ceil(height / 5) + 1 }, (_, at) => point(x + (at % 2 ? 1.6 : -1.6), at * 5))),
      { stroke: palette.paper, width: 2.5 }),
  ]);
}
