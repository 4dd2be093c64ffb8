// The graph from above, without its agents.
/** @import { Palette } from './palette.js' */
/** @import { Point, Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { clamp } from '../model/numbers.js';
import { around, circle, distance, fitted, group, strokes, text, towards } from './shapes.js';

// Ports and names need room, so on a large graph they appear as one zooms in.
const ROOM_FOR_PORTS = 46;
const ROOM_FOR_NAMES = 60;

/**
 * The direction, as a share of a turn, in the middle of the widest gap between a node's edges.
 * @param {Point} at
 * @param {Point[]} headings
 */
function freeTurn(at, headings) {
  const turns = headings.map(to => Math.atan2(to.x - at.x, at.y - to.y) / (2 * Math.PI)).sort((a, b) => a - b);
  const gaps = turns.map((turn, index) => (turns[index + 1] ?? turns[0] + 1) - turn);
  const widest = gaps.findIndex(gap => gap > Math.max(...gaps) - 0.001);
  return widest < 0 ? 0.5 : turns[widest] + gaps[widest] / 2;
}

/**
 * @param {Stage} stage
 * @param {Palette} palette
 * @returns {Shape[]}
 */
export function ground(stage, palette) {
  const { replay, room } = stage;
  /** @type {Point[][]} */
  const lines = [];
  /** @type {Shape[]} */
  const marks = [];
  const size = clamp(room * 0.12, 9, 13);
  for (const [node, at] of stage.places) {
    const links = replay.nodes.get(node)?.links ?? [];
    const headings = [];
    for (let port = 0; 2 * port < links.length; port++) {
      const other = links[2 * port];
      const to = stage.places.get(other);
      if (!to) continue;
      if (node < other || !replay.nodes.has(other)) lines.push(...stage.edge(node, other));
      if (room < ROOM_FOR_PORTS || !stage.shows(at)) continue;
      const heading = stage.heading(at, to);
      headings.push(heading);
      const spot = towards(at, heading, Math.min(distance(at, heading) * 0.34, stage.agentRadius * 2.6 + links.length));
      marks.push(group({ port }, [circle(spot, size * 0.62, { fill: palette.paper }), text(spot, String(port), { size, fill: palette.muted })]));
    }
    if (!stage.shows(at)) continue;
    const name = replay.nodes.get(node)?.name;
    marks.push(group({ node }, [circle(at, stage.nodeRadius, { fill: palette.faint, stroke: palette.muted, width: Math.min(1.4, stage.nodeRadius / 3) })], name));
    if (room >= ROOM_FOR_NAMES && name !== undefined) {
      const spot = around(at, stage.agentRadius * 2.2 + size * 0.7, freeTurn(at, headings));
      const anchor = name.length < 3 || Math.abs(spot.x - at.x) < size ? 'middle' : spot.x > at.x ? 'start' : 'end';
      marks.push(text(spot, fitted(name, size, room), { size, anchor, bold: true, fill: palette.ink, halo: palette.paper }));
    }
  }
  return [strokes(lines, { stroke: palette.line, width: clamp(room / 45, 0.4, 2) }), ...marks];
}
