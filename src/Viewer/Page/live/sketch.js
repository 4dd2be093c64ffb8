// A setting before its first round, drawn by the replay page's code.
/** @import { Palette } from '../draw/palette.js' */
/** @import { Point, Shape, Size } from '../draw/shapes.js' */
/** @import { Moment } from '../model/replay.js' */
/** @import { Desk } from './live-types.js' */
import { cast } from '../draw/cast.js';
import { ground } from '../draw/ground.js';
import { nodeMarks } from '../draw/marks.js';
import { between, distance, point } from '../draw/shapes.js';
import { Stage, WHOLE } from '../draw/stage.js';
import { clamp } from '../model/numbers.js';
import { Replay } from '../model/replay.js';
import { remembered } from '../model/track.js';

/** @typedef {{unit: number, origin: Point}} Frame The length of an edge on the screen, and where place 0, 0 falls. */

const NODE_REACH = 27;
const EDGE_REACH = 10;

/** A recording of no round, which is all that a stage needs. */
const replayOf = remembered((/** @type {Desk} */ { graph, blackHoles, agents }) => new Replay({
  version: 0,
  run: { title: '', showsActors: false, outcome: '', succeeded: false, breaksOff: false },
  model: { schedule: 'sync', missingEdges: 'none', blackHoles, goal: '' },
  protocol: '', team: '', agentCount: agents.length, advice: '', budget: 0, opening: {}, kept: [], graph,
  steps: [1], folds: [], meetings: [], omittedMeetings: [], census: [], missing: [], marks: {}, omitsMarks: false,
  classes: [], agents: [], edgeLists: {}, values: [],
}));

/**
 * @param {Desk} desk
 * @returns {Moment}
 */
function startOf(desk) {
  const { agents, boards, pebbles } = desk;
  const marked = [...new Set([...Object.keys(boards), ...Object.keys(pebbles)])].map(Number);
  return {
    ...replayOf(desk).nearest(1n),
    marks: new Map(marked.map(node => [node, { board: boards[node]?.toString(), pebbles: pebbles[node] ?? 0 }])),
    agents: agents.map(({ label, node, wake, strategy }, index) => ({
      index, label, node, mind: null, calls: null, locals: null,
      sight: { degree: 0, moved: false, others: 0, place: 0 },
      look: {
        status: wake ? 'awake' : 'dormant',
        state: wake ? 'woken' : undefined,
        declares: false,
        fate: strategy === undefined ? undefined : 'byzantine',
      },
    })),
  };
}

/** @type {(desk: Desk, node: number) => Point} */
const placeOf = ({ graph: { places = [] } }, node) => point(places[2 * node], places[2 * node + 1]);

/**
 * The frame that shows the whole graph, with room around it for more nodes.
 * @type {(desk: Desk, size: Size) => Frame}
 */
export function fittingFrame(desk, size) {
  const stage = new Stage(replayOf(desk), size, { ...WHOLE, zoom: 0.86 });
  const [{ x, y }, { unit }, place] = [stage.places.get(0) ?? point(0, 0), stage, placeOf(desk, 0)];
  return { unit, origin: point(x - place.x * unit, y - place.y * unit) };
}

/**
 * A stage fits itself to its graph. This one keeps a frame, so that nothing moves under the pointer as the graph grows.
 * @type {(desk: Desk, size: Size, frame: Frame) => Stage}
 */
export function stageIn(desk, size, { unit, origin }) {
  const replay = replayOf(desk);
  const zoom = unit / new Stage(replay, size, WHOLE).unit;
  const [{ x, y }, place] = [new Stage(replay, size, { ...WHOLE, zoom }).places.get(0) ?? origin, placeOf(desk, 0)];
  return new Stage(replay, size, { zoom, x: origin.x + place.x * unit - x, y: origin.y + place.y * unit - y });
}

/** @type {(desk: Desk, stage: Stage, palette: Palette) => Shape[]} */
export function sketchShapes(desk, stage, palette) {
  const start = startOf(desk);
  return [
    ...ground(stage, palette),
    ...nodeMarks(stage, palette, start),
    ...cast(stage, { palette, states: ['woken'] }, start, []),
  ];
}

/** @type {(stage: Stage) => [number, number][]} */
export const edgesOf = ({ replay }) => [...replay.nodes.keys()].flatMap(node =>
  replay.neighbours(node).filter(other => node < other).map(other => /** @type {[number, number]} */ ([node, other])));

/**
 * @template T
 * @param {[T, number][]} distances
 * @param {number} reach
 */
const nearest = (distances, reach) => distances.filter(([, far]) => far <= reach).sort((a, b) => a[1] - b[1])[0]?.[0];

/** @type {(stage: Stage, at: Point) => number | undefined} */
export const nodeAt = (stage, at) => nearest(
  [...stage.places].map(([node, place]) => [node, distance(place, at)]), clamp(stage.room * 0.3, 4, NODE_REACH));

/** @type {(stage: Stage, at: Point) => [number, number] | undefined} */
export function edgeAt(stage, at) {
  const gapTo = (/** @type {Point[]} */ [from, to]) => {
    const along = ((at.x - from.x) * (to.x - from.x) + (at.y - from.y) * (to.y - from.y)) / distance(from, to) ** 2;
    return distance(at, between(from, to, clamp(along || 0, 0, 1)));
  };
  return nearest(edgesOf(stage).map(edge => [edge, Math.min(...stage.edge(...edge).map(gapTo))]), EDGE_REACH);
}
