// What one agent perceives. Nothing here is given the graph, a node or the round.
/** @import { Perceived } from '../model/perception.js' */
/** @import { Style } from './glyph.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { chosenMark, glyph } from './glyph.js';
import { around, arrow, circle, cross, group, point, strokes, text } from './shapes.js';

const SIDE = 200;
const NODE = 50;
const MOST_PORTS = 20;
const MOST_PEERS = 7;

/**
 * An unnamed node. Its ports are spread evenly by number, since the agent knows no directions.
 * @param {Style} style
 * @param {Perceived} perceived
 * @returns {Picture}
 */
export function eyes(style, perceived) {
  const { palette } = style;
  const { peers, takes: leaves, look } = perceived;
  const { entry, moved, others, closed, blockedAt } = perceived.sight;
  const isInEdge = perceived.occasion === 'in an edge';
  const degree = isInEdge ? 0 : perceived.sight.degree;
  const centre = point(SIDE / 2, SIDE / 2);
  const drawn = degree <= MOST_PORTS
    ? Array.from({ length: degree }, (_, port) => port)
    : [...new Set([entry, leaves].flatMap(port => port ?? []))];
  /** @type {Shape[]} */
  const shapes = degree <= MOST_PORTS ? [] : [circle(centre, NODE + 12, { stroke: palette.line, width: 3, dash: 3 })];
  for (const port of drawn) {
    const turn = port / degree + (degree === 2 ? 0.25 : 0);
    /** @type {(radius: number, aside?: number) => import('./shapes.js').Point} */
    const out = (radius, aside = 0) => around(around(centre, radius, turn), aside, turn + 0.25);
    const both = port === entry && port === leaves ? 5 : 0;
    const isUsed = port === entry || port === leaves;
    const unused = [
      strokes([[out(NODE), out(78)]], { stroke: palette.line, width: 2 }),
      strokes([[out(83), out(97)]], { stroke: palette.line, width: 2, dash: 3 }),
    ];
    const entryPaint = { stroke: palette.muted, width: 2.5, dash: moved ? undefined : 3 };
    const exitPaint = { stroke: palette.accent, width: 3 };
    shapes.push(group({ port }, [
      ...(isUsed ? [] : unused),
      ...(port === entry ? [arrow(out(97, -both), out(NODE + 11, -both), entryPaint, 10)] : []),
      ...(port === leaves ? [arrow(out(NODE + 11, both), out(98, both), exitPaint, 11)] : []),
      ...(closed?.includes(port) || port === blockedAt
        ? [cross(out(82, port === leaves || port === entry ? 15 : 0), 5, { stroke: palette.danger, width: 2.4 })]
        : []),
      circle(out(NODE), degree > 12 ? 7.5 : 9.5, {
        fill: palette.paper,
        stroke: port === leaves ? palette.accent : palette.muted,
        width: 1.3,
      }),
      text(out(NODE), String(port), { size: degree > 12 ? 9 : 12, bold: isUsed, fill: palette.ink }),
    ]));
  }

  const shown = peers.slice(0, others > MOST_PEERS ? MOST_PEERS - 1 : MOST_PEERS);
  const count = 1 + shown.length + Number(others > shown.length);
  const radius = count === 1 ? 19 : count <= 3 ? 13.5 : count <= 5 ? 11 : 8.5;
  const seat = (/** @type {number} */ at) =>
    around(centre, count === 1 ? 0 : 36 - radius * 1.15, at / count + (count === 2 ? 0 : 0.5));
  return {
    width: SIDE,
    height: SIDE,
    shapes: [
      circle(centre, NODE, { fill: palette.faint, stroke: palette.muted, width: 1.5, dash: isInEdge ? 4 : undefined }),
      ...shapes,
      chosenMark(style, look.state, seat(0), radius),
      ...glyph(style, perceived, seat(0), radius),
      ...shown.map((peer, at) => group({ peer: peer.label }, glyph(style, peer, seat(at + 1), radius))),
      ...(others > shown.length
        ? [text(seat(count - 1), `+${others - shown.length}`, { size: 10, bold: true, fill: palette.ink })]
        : []),
    ],
  };
}
