// The whole team over time: agents per state, and occupied nodes.
/** @import { Census } from '../model/types.js' */
/** @import { Chart } from './chart.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { grouped } from '../model/numbers.js';
import { GUTTER, veils } from './chart.js';
import { stateColour } from './glyph.js';
import { fitted, group, point, polygon, strokes, text } from './shapes.js';

const STATES = 66;
const NODES = 38;
const GAP = 8;

/**
 * @param {Chart} chart
 * @returns {Picture}
 */
export function charts(chart) {
  const { replay, axis, span, style, width } = chart;
  const { palette } = style;
  const columns = Math.max(1, Math.round(width - GUTTER));
  const samples =
    Array.from({ length: columns + 1 }, (_, column) => replay.census.at(axis.frameAt(span, column / columns)));
  const team = replay.recording.agentCount;
  /** @type {(counts: number[], bottom: number, height: number, most: number) => import('./shapes.js').Point[]} */
  const line = (counts, bottom, height, most) =>
    counts.map((count, column) => point(GUTTER + column, bottom - count / most * height));
  /** @type {[name: string, fill: string, ink: string, count: (census: Census) => number][]} */
  const kinds = replay.states.map(state => [
    state, stateColour(style, state), palette.onState,
    ({ states }) => (Object.hasOwn(states, state) ? states[state] : 0),
  ]);
  kinds.push(
    ['dormant', palette.faint, palette.muted, census => census.dormant],
    ['crashed or lost', palette.muted, palette.paper, census => census.fallen]);

  /** @type {Shape[]} */
  const bands = [];
  /** @type {Shape[]} */
  const names = [];
  let below = samples.map(() => 0);
  for (const [name, fill, ink, countOf] of kinds) {
    const counts = samples.map(countOf);
    const most = Math.max(...counts);
    if (most === 0) continue;
    const above = below.map((count, column) => count + counts[column]);
    const outline = [...line(above, STATES, STATES, team), ...line(below, STATES, STATES, team).reverse()];
    bands.push(group({ band: name }, [polygon(outline, { fill })], name));
    const thick = counts.flatMap(
      (count, column) => (count / team * STATES >= Math.max(11, 0.8 * most / team * STATES) ? [column] : []));
    if (thick.length > 50) {
      const column = thick[thick.length >> 1];
      const at = point(GUTTER + column, STATES - (below[column] + counts[column] / 2) / team * STATES);
      names.push(text(at, fitted(name, 10.5, thick.length), { size: 10.5, fill: ink }));
    }
    below = above;
  }

  const height = STATES + GAP + NODES;
  const occupied = samples.map(census => census.occupied);
  const most = Math.max(1, ...occupied);
  const curve = line(occupied, height - 1, NODES - 2, most);
  /** @type {(y: number, words: string) => Shape} */
  const title = (y, words) => text(point(GUTTER - 8, y), words, { size: 10.5, anchor: 'end', fill: palette.muted });
  return {
    width,
    height: height + GAP,
    shapes: [
      ...bands,
      group({ chart: 'occupied' }, [
        polygon([...curve, point(width, height), point(GUTTER, height)], { fill: palette.accent, opacity: 0.15 }),
        strokes([curve], { stroke: palette.accent, width: 1.5 }),
      ]),
      ...veils(chart, height),
      ...names,
      title(STATES / 2 - 13, 'agents'), title(STATES / 2, 'per state'), title(STATES / 2 + 13, `0 to ${grouped(team)}`),
      title(height - 32, 'occupied'), title(height - 19, 'nodes'), title(height - 6, `0 to ${grouped(most)}`),
    ],
  };
}
