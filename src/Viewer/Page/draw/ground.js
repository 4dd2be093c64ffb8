// The graph from above, without its agents.
/** @import { Palette } from './palette.js' */
/** @import { Point, Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { clamp } from '../model/numbers.js';
import { addTo } from '../model/track.js';
import { nameLabels } from './names.js';
import { circle, distance, group, strokes, text, towards } from './shapes.js';
import { blackHole } from './signs.js';

// Ports need room, so on a large graph they appear as one zooms in.
const ROOM_FOR_PORTS = 42;
const ROOM_PER_PORT = 13;

/**
 * Whether the graph is drawn large enough for its port numbers.
 * @param {Stage} stage
 */
export function showsPorts({ replay, room, places }) {
  const { nodeCount, edgeCount } = replay.recording.graph;
  return room >= Math.max(ROOM_FOR_PORTS, places.size > 12 ? ROOM_PER_PORT * 2 * edgeCount / nodeCount : 0);
}

/**
 * Hands out spots for labels, none within a distance of one handed out before.
 * @param {number} apart
 */
function spotKeeper(apart) {
  /** @type {Map<string, Point[]>} */
  const cells = new Map();
  /** @type {(at: Point, right?: number, down?: number) => string} */
  const cellOf = ({ x, y }, right = 0, down = 0) => `${Math.floor(x / apart) + right} ${Math.floor(y / apart) + down}`;
  return (/** @type {Point} */ spot) => {
    const near = [-1, 0, 1].flatMap(right => [-1, 0, 1].flatMap(down => cells.get(cellOf(spot, right, down)) ?? []));
    const isFree = near.every(other => distance(spot, other) >= apart);
    if (isFree) addTo(cells, cellOf(spot), spot);
    return isFree;
  };
}

/**
 * The port numbers that find room.
 * @param {Stage} stage
 * @param {[number, Point][]} nodes
 * @param {number} size
 */
function portSpots(stage, nodes, size) {
  const { replay, agentRadius } = stage;
  const claim = spotKeeper(size * 1.15);
  for (const [, at] of nodes) claim(at);
  return nodes.flatMap(([node, at]) => replay.neighbours(node).flatMap((other, port, all) => {
    const to = stage.places.get(other);
    if (!to) return [];
    const heading = stage.heading(at, to);
    const [near, far] = [agentRadius * 2.6 + all.length, distance(at, heading)];
    const spot = [Math.min(far * 0.3, near), far * 0.22, far * 0.4].map(length => towards(at, heading, length))
      .find(claim);
    return spot ? [{ port, spot }] : [];
  }));
}

/**
 * @param {Stage} stage
 * @param {Palette} palette
 * @returns {Shape[]}
 */
export function ground(stage, palette) {
  const { replay, room, nodeRadius, places } = stage;
  const lines = [...places.keys()].flatMap(node =>
    replay.neighbours(node)
      .filter(other => node < other || !replay.nodes.has(other))
      .flatMap(other => stage.edge(node, other)));
  const nodes = [...places].filter(([, at]) => stage.shows(at));
  const paint = { fill: palette.faint, stroke: palette.muted, width: Math.min(1.4, nodeRadius / 3) };
  const isCut = (/** @type {number} */ node) =>
    stage.centre !== undefined
    && replay.neighbours(node).filter(other => places.has(other)).length !== replay.nodes.get(node)?.degree;
  const size = clamp(room * 0.12, 9, 13);
  const ports = showsPorts(stage) ? portSpots(stage, nodes, size) : [];
  const holes = new Set(replay.recording.model.blackHoles);
  const mark = (/** @type {number} */ node, /** @type {Point} */ at) => (holes.has(node)
    ? blackHole(palette, at, Math.max(3, nodeRadius * 1.25))
    : circle(at, nodeRadius, isCut(node) ? { ...paint, dash: 2.5 } : paint));
  return [
    strokes(
      lines,
      { stroke: palette.line, width: clamp(room / 32, 0.4, 2), opacity: lines.length > 1000 ? 0.55 : undefined }),
    ...nodes.map(([node, at]) => group({ node }, [mark(node, at)], replay.nameOf(node))),
    ...ports.map(({ port, spot }) => group({ port }, [
      circle(spot, size * 0.62, { fill: palette.paper }),
      text(spot, String(port), { size, fill: palette.muted }),
    ])),
    ...nameLabels(stage, palette, nodes, ports.map(({ spot }) => spot)),
  ];
}
