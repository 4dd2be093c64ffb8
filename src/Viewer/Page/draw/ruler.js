// The rounds of the run, with its events, its folds, its gaps and its loop.
/** @import { Story } from '../model/story.js' */
/** @import { Chart } from './chart.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { loopName } from '../model/lasso.js';
import { roughly } from '../model/numbers.js';
import { foldWords } from '../model/story.js';
import { lastAtMost } from '../model/track.js';
import { GUTTER, visibleFolds, xOf } from './chart.js';
import { arrow, BOLD_WIDTH, box, group, point, strokes, text, textWidth } from './shapes.js';

/**
 * @param {Chart} chart
 * @param {Story} story
 * @returns {Picture}
 */
export function ruler(chart, story) {
  const { replay, axis, span, width, style: { palette } } = chart;
  const lettering = { size: 11, fill: palette.muted, hasPowers: true };
  const strong = { ...lettering, bold: true, fill: palette.ink };
  const folds = visibleFolds(chart);
  /** @type {Shape[]} */
  const shapes = [
    text(point(GUTTER - 8, 10), 'round', { ...lettering, anchor: 'end' }),
    text(point(GUTTER - 8, 25), 'events', { ...lettering, anchor: 'end' }),
  ];
  for (const { fold, left, right } of folds) {
    const [verb, count, unit] = foldWords(fold);
    const label = `${verb} ${count} ${unit}`;
    const fitting = (/** @type {string[]} */ ...choices) =>
      choices.find(choice => textWidth(choice, 10) < right - left) ?? '';
    const length = fitting(`${count} ${unit}`, count);
    const size = Math.min(strong.size, (right - left) / (textWidth(length || ' ', 1) * BOLD_WIDTH));
    shapes.push(group({ fold: label }, [
      box(left + 0.5, 1, right - left - 1, 29, { fill: palette.faint }),
      text(point((left + right) / 2, 8.5), fitting(verb), { ...lettering, size: 10.5 }),
      text(point((left + right) / 2, 22), length, { ...strong, size }),
    ], label));
  }
  for (let x = GUTTER, written = ''; x < width; x += 6) {
    const frame = axis.frameAt(span, (x + 0.01 - GUTTER) / (width - GUTTER));
    const label = roughly(replay.starts[frame]);
    if (label === written) continue;
    const [start, end] = [xOf(chart, frame), xOf(chart, frame) + textWidth(label, 11) + 6];
    if (x - start > 6
      || end > width
      || folds.some(({ left, right }) => right - left >= 16 && left < end && right > start + 0.5)) {
      continue;
    }
    shapes.push(
      strokes([[point(start, 4), point(start, 17)]], { stroke: palette.line, width: 1 }),
      text(point(start + 4, 10), label, { ...lettering, anchor: 'start' }));
    [x, written] = [Math.max(end + 20, x + 80), label];
  }
  /** @type {(frames: number[], top: number) => import('./shapes.js').Point[][]} */
  const ticks = (frames, top) =>
    [...new Set(frames.map(frame => Math.round((xOf(chart, frame) + xOf(chart, frame + 1)) / 2)))]
      .filter(x => x > GUTTER || span.from === 0).map(x => [point(x, top), point(x, 29)]);
  shapes.push(
    strokes(ticks(story.meetingFrames, 26), { stroke: palette.line, width: 1 }),
    strokes(ticks([...story.deeds.keys()], 21), { stroke: palette.ink, width: 2 }));
  return { width, height: 32, shapes: [...gaps(chart), ...loopMark(chart), ...shapes] };
}

/**
 * A dotted line under the stretches in which rounds were thinned out.
 * @param {Chart} chart
 * @returns {Shape[]}
 */
function gaps(chart) {
  const { replay, style } = chart;
  const xs = new Set(replay.starts.flatMap(
    (_, frame) => (replay.gapAfter(frame) > 0n ? [3 * Math.round(xOf(chart, frame + 1) / 3)] : [])));
  const dots = [...xs].filter(x => x > GUTTER + 1 && x < chart.width - 1).map(x => [point(x, 31), point(x + 0.1, 31)]);
  return [group({ gaps: dots.length }, [strokes(dots, { stroke: style.palette.danger, width: 2 })], 'thinned out')];
}

/**
 * The rounds of a lasso's loop, and an arrow from their end back to their start.
 * @param {Chart} chart
 * @returns {Shape[]}
 */
function loopMark(chart) {
  const { replay, style: { palette } } = chart;
  const { lasso } = replay.recording;
  if (!lasso) return [];
  const [left, right] =
    [lasso.from - 1, lasso.to].map(round => xOf(chart, lastAtMost(replay.starts, BigInt(round)) + 1));
  const paint = { stroke: palette.accent, width: 2 };
  return right - left < 4 ? [] : [group({ loop: `${lasso.from} ${lasso.to}` }, [
    box(left, 0, right - left, 31, { fill: palette.accent, opacity: 0.12 }),
    strokes([[point(right - 1, 30), point(right - 1, 20)]], paint),
    arrow(point(right - 1, 20), point(left, 20), paint),
  ], `${loopName(lasso)} repeat for ever`)];
}
