// The map that an agent believes in: a forest that hangs from its node 0, or a circle if it is small and has cycles.
/** @import { Edge } from '../model/belief.js' */
/** @import { MapView } from '../model/types.js' */
/** @import { Palette } from './palette.js' */
/** @import { Picture, Point, Shape, Size } from './shapes.js' */
import { clamp, counted } from '../model/numbers.js';
import { addTo } from '../model/track.js';
import { around, bow, circle, distance, group, point, shifted, strokes, text } from './shapes.js';
import { treePlaces } from './tree.js';

const MOST_ON_A_CIRCLE = 12;
const MOST_LONE_NODES = 64;
const CAPTION = 20;

// Above the roots, so that all parts of a map hang side by side.
const NO_NODE = Infinity;

/**
 * Each part of the map as its nodes, depth first.
 * @param {number[]} nodes
 * @param {Map<number, number[]>} neighbours
 */
function partsOf(nodes, neighbours) {
  const seen = new Set();
  return nodes.flatMap(root => {
    const part = [];
    for (const stack = [root]; stack.length > 0;) {
      const node = stack.pop() ?? root;
      if (seen.has(node)) continue;
      seen.add(node);
      part.push(node);
      stack.push(...[...neighbours.get(node) ?? []].reverse());
    }
    return part.length > 0 ? [part] : [];
  });
}

/**
 * @param {MapView} map
 * @param {Edge[]} edges
 * @param {Size} size
 * @returns {{places: Map<number, Point>, radius: number, isCircle: boolean}}
 */
function layOut(map, edges, { width, height }) {
  /** @type {Map<number, number[]>} */
  const neighbours = new Map();
  for (const { from, to } of edges) {
    addTo(neighbours, from, to);
    addTo(neighbours, to, from);
  }
  const lone = map.drawn < map.edgeCount ? 1 : clamp(map.nodeCount, 0, MOST_LONE_NODES);
  const parts = partsOf([...Array.from({ length: lone }, (_, node) => node), ...neighbours.keys()], neighbours);
  const nodes = parts.flat();
  if (nodes.length <= MOST_ON_A_CIRCLE && edges.length > nodes.length - parts.length) {
    const [middle, reach] = [point(width / 2, (height - CAPTION) / 2), Math.min(width, height - CAPTION) / 2 - 16];
    const places = new Map(nodes.map((node, at) => [node, around(middle, reach, at / nodes.length)]));
    return { places, radius: 7, isCircle: true };
  }
  const roots = parts.map(([root]) => root);
  const tree = treePlaces(NO_NODE, node => (node === NO_NODE ? roots : neighbours.get(node) ?? []));
  const depth = tree.depth - 1;
  const rise = Math.min(62, (height - 50) / Math.max(1, depth));
  const span = Math.min(width - 16, tree.leaves * 76);
  const top = (height - CAPTION - rise * depth) / 2;
  const places = new Map([...tree.places].filter(([node]) => node !== NO_NODE)
    .map(([node, { x, y }]) => [node, point(width / 2 + (x - 0.5) * span, top + (y - 1) * rise)]));
  return { places, radius: clamp(Math.min(rise / 4.5, span / tree.leaves / 2.6), 1, 8), isCircle: false };
}

/**
 * An edge's line. One that would hide behind another, or run through nodes, is bowed.
 * @type {(from: Point, to: Point, repeats: number, isCircle: boolean, radius: number) => Point[]}
 */
function lineOf(from, to, repeats, isCircle, radius) {
  if (from === to) {
    const reach = radius * (1.4 + repeats / 2);
    return Array.from({ length: 13 }, (_, step) => around(shifted(from, reach, 0), reach, step / 12 - 0.25));
  }
  const isLevel = !isCircle && from.y === to.y;
  return bow(from, to, Number(isLevel) * Math.min(22, distance(from, to) / 3) + 13 * repeats);
}

/**
 * @param {Palette} palette
 * @param {string} colour
 * @param {MapView} map
 * @param {Edge[]} edges
 * @param {Size} size
 * @returns {Picture}
 */
export function believedMap(palette, colour, map, edges, size) {
  const { places, radius, isCircle } = layOut(map, edges, size);
  const paint = { stroke: colour, width: clamp(radius / 3.5, 0.5, 2.5) };
  /** @type {Map<string, number>} */
  const drawn = new Map();
  /** @type {Shape[]} */
  const marks = [];
  const lines = edges.map(({ from, fromPort, to, toPort }) => {
    const [one, other] = [places.get(from) ?? point(0, 0), places.get(to) ?? point(0, 0)];
    const isForward = one.x === other.x ? one.y <= other.y : one.x > other.x;
    const key = isForward ? `${from} ${to}` : `${to} ${from}`;
    const repeats = drawn.get(key) ?? 0;
    drawn.set(key, repeats + 1);
    const line = isForward
      ? lineOf(one, other, repeats, isCircle, radius)
      : lineOf(other, one, repeats, isCircle, radius).reverse();
    const inset = distance(one, other) > 70 ? 3 : 4;
    const hasRoom = distance(one, other) >= 2 * radius + 26 && radius >= 6;
    for (const [step, port] of hasRoom ? [[inset, fromPort], [12 - inset, toPort]] : []) {
      const at = line[step];
      marks.push(circle(at, 5.5, { fill: palette.paper }), text(at, `${port}`, { size: 10, fill: palette.muted }));
    }
    const isStraight = repeats === 0 && one.y !== other.y;
    return group({ edge: `${from} ${to}` }, [strokes([isStraight ? [one, other] : line], paint)]);
  });
  for (const [node, at] of places) {
    if (node === map.focus) marks.push(circle(at, radius + 3.5, { stroke: palette.accent, width: 2 }));
    if (node === 0 || radius > 1) {
      marks.push(group({ believed: node }, [
        circle(at, radius, { fill: node === 0 ? colour : palette.paper, stroke: colour, width: Math.min(2.5, radius) }),
      ]));
    }
  }
  const caption = map.drawn < map.edgeCount
    ? `${counted(map.nodeCount, 'node')}; ${map.drawn} of ${map.edgeCount} edges`
    : `believes in ${counted(map.nodeCount, 'node')}${places.size < map.nodeCount ? `, ${places.size} drawn` : ''}`;
  const lettering = { size: Math.min(12, size.width / caption.length / 0.56), bold: true, fill: palette.ink };
  return { ...size, shapes: [...lines, ...marks, text(point(size.width / 2, size.height - 9), caption, lettering)] };
}
