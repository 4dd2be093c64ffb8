// The signs for marks, faults and what the adversary does. The graph, the diagram and the key all use these.
/** @import { Look } from '../model/types.js' */
/** @import { Palette } from './palette.js' */
/** @import { Point, Shape } from './shapes.js' */
import { between, box, circle, cross, distance, fitted, group, polygon, shifted, strokes, text, textWidth, towards }
  from './shapes.js';

const MOST_PEBBLES_DRAWN = 3;

/** @type {(palette: Palette, at: Point, radius: number) => Shape} */
export const blackHole = (palette, at, radius) => group({ sign: 'black-hole' }, [
  circle(at, radius * 1.45, { stroke: palette.ink, width: radius / 8, dash: radius / 3 }),
  circle(at, radius, { fill: '#000000', stroke: palette.ink, width: radius / 8 }),
]);

/**
 * A whiteboard, which reaches from a point to the right or, on side -1, to the left.
 * @type {(palette: Palette, from: Point, value: string, size: number, room: number, side?: number) => Shape}
 */
export function board(palette, from, value, size, room, side = 1) {
  // A record that does not fit keeps its values, and loses the names of its type and its members.
  const bare = value.replace(/\w+ \{ /g, '{').replace(/\w+ = /g, '').replaceAll(' }', '}').replaceAll(', ', ' ')
    .replace(/\bnull\b/g, '–').replace(/\b(True|False)\b/g, word => word[0]).replace(/^\{(.*)\}$/, '$1');
  const written = fitted(value, size, room) === value ? value : fitted(bare, size, room);
  const width = textWidth(written, size) + size * 0.7;
  const at = shifted(from, Math.min(0, side * width), 0);
  return group({ board: value }, [
    box(at.x, at.y - size * 0.68, width, size * 1.36, { fill: palette.paper, stroke: palette.ink, width: 1 }),
    text(shifted(at, width / 2, 0), written, { size, fill: palette.ink }),
  ], value);
}

/**
 * Pebbles in a row that grows to the left of a point; more than a few as one and a count.
 * @type {(palette: Palette, at: Point, count: number, radius: number) => Shape}
 */
export function pebbles(palette, at, count, radius) {
  const paint = { fill: palette.ink, stroke: palette.paper, width: radius / 3 };
  const drawn = Array.from({ length: count > MOST_PEBBLES_DRAWN ? 1 : count }, (_, step) =>
    circle(shifted(at, -2.1 * radius * step, 0), radius, paint));
  const number = text(shifted(at, -1.5 * radius, 0), `${count}`, {
    size: Math.max(8, radius * 2.6), anchor: 'end', bold: true, fill: palette.ink, halo: palette.paper,
  });
  return group({ pebbles: count }, count > MOST_PEBBLES_DRAWN ? [...drawn, number] : drawn);
}

/**
 * An edge that is missing, over the line of the edge itself.
 * @type {(palette: Palette, from: Point, to: Point, width: number) => Shape[]}
 */
export const missingEdge = (palette, from, to, width) => [
  strokes([[from, to]], { stroke: palette.paper, width: width + 1.5 }),
  strokes([[from, to]], { stroke: palette.danger, width: width * 0.7, dash: width * 2, opacity: 0.7 }),
  cross(between(from, to, 0.5), Math.min(width * 2.4, distance(from, to) / 4), { stroke: palette.danger, width }),
];

/**
 * A move that a missing edge stops: a stroke that ends at a bar.
 * @type {(palette: Palette, from: Point, heading: Point, length: number) => Shape}
 */
export function blockedMove(palette, from, heading, length) {
  const end = towards(from, heading, length);
  const [x, y] = [(end.y - from.y) * 5 / length, (from.x - end.x) * 5 / length];
  return group({ sign: 'blocked' }, [
    strokes([[from, end], [shifted(end, x, y), shifted(end, -x, -y)]], { stroke: palette.danger, width: 2.6 }),
  ]);
}

/**
 * What has become of an agent, over its mark. Only the view from above and the diagram may show it.
 * @type {(palette: Palette, fate: Look['fate'], at: Point, radius: number) => Shape[]}
 */
export function fateMark(palette, fate, at, radius) {
  if (fate === undefined) return [];
  const horn = (/** @type {number} */ side) => polygon(
    [[0.25, -0.85], [1.05, -1.6], [0.85, -0.35]].map(([x, y]) => shifted(at, side * x * radius, y * radius)),
    { fill: palette.danger, stroke: palette.paper, width: radius / 14 });
  return [group({ fate }, fate === 'byzantine'
    ? [horn(-1), horn(1)]
    : [cross(at, radius * 0.85, { stroke: fate === 'lost' ? palette.muted : palette.danger, width: radius / 4.5 })])];
}
