// Figures of a moment. The command line runs this module too, so it must not touch the document.
/** @import { AgentNow, Moment, PlacedMeeting } from '../model/replay.js' */
/** @import { Picture, Size } from '../draw/shapes.js' */
/** @import { Camera } from '../draw/stage.js' */
import { beliefOverlay, cast } from '../draw/cast.js';
import { eyes } from '../draw/eyes.js';
import { stateColour } from '../draw/glyph.js';
import { ground } from '../draw/ground.js';
import { legend } from '../draw/legend.js';
import { believedMap } from '../draw/map.js';
import { missingEdges, nodeMarks } from '../draw/marks.js';
import { LIGHT } from '../draw/palette.js';
import { sequence } from '../draw/sequence.js';
import { box } from '../draw/shapes.js';
import { paragraph, sideBySide, space, stacked, table } from '../draw/sheet.js';
import { rowsAround, spaceTime } from '../draw/space-time.js';
import { Stage, WHOLE } from '../draw/stage.js';
import { believedEdges } from '../model/belief.js';
import { evidence, loopName } from '../model/lasso.js';
import { liveliestMeeting, ownMeeting, whereIs } from '../model/meeting.js';
import { grouped, roughly } from '../model/numbers.js';
import { mindRows, perceive, perceptionRows, routinesOf } from '../model/perception.js';
import { agentIn, nodeOf, Replay } from '../model/replay.js';
import { adversaryInWords, sentence } from '../model/story.js';
import { toSvg } from './svg.js';
import { toTexDocument, toTikz } from './tikz.js';

const WRITERS = { svg: toSvg, tikz: toTikz, tex: toTexDocument };
const WIDTH = 680;
const MOST_ROWS = 36;

/** @typedef {keyof typeof WRITERS} Format */
/** @typedef {keyof typeof PARTS} Part */
/**
 * @typedef {{moment: Moment, chosen: number[], size: Size, camera: Camera, isNearby: boolean, meeting?: PlacedMeeting}}
 *   Framing
 */
/** @typedef {(replay: Replay, framing: Framing, agent: AgentNow) => Picture | string} Drawing Or why there is none. */

/** @type {(replay: Replay) => import('../draw/glyph.js').Style} */
const styleOf = replay => ({ palette: LIGHT, states: replay.states });

/** @type {(words: string, width: number) => Picture} */
const caption = (words, width) => paragraph(words, width, { fill: LIGHT.ink, hasPowers: true });

/** @type {(drawn: Picture) => Picture} */
const onPaper = drawn =>
  ({ ...drawn, shapes: [box(0, 0, drawn.width, drawn.height, { fill: LIGHT.paper }), ...drawn.shapes] });

/** @type {Drawing} */
function above(replay, { moment, chosen, size, camera, isNearby }, agent) {
  const style = styleOf(replay);
  const stage = new Stage(replay, size, camera, isNearby ? nodeOf(agent) : undefined);
  const mapper = chosen.length > 0 && agent.mind?.map ? agent.look.state : undefined;
  const recorded = replay.agents.size < replay.recording.agentCount
    ? `; ${grouped(replay.agents.size)} of ${grouped(replay.recording.agentCount)} agents`
    : '';
  const words = `round ${roughly(moment.round)}${isNearby ? '; within two edges of one agent' : ''}${recorded}`;
  const shapes = [
    ...beliefOverlay(stage, style, moment, chosen[0]),
    ...ground(stage, LIGHT),
    ...missingEdges(stage, LIGHT, moment),
    ...nodeMarks(stage, LIGHT, moment),
    ...cast(stage, style, moment, chosen),
  ];
  const key = legend(replay, style, size.width, mapper === undefined ? ['believed map'] : [], mapper);
  const choices = paragraph(sentence(adversaryInWords(replay, moment)), size.width, { fill: LIGHT.ink });
  return stacked({ ...size, shapes }, onPaper(stacked(key, caption(words, size.width), choices, space(4))));
}

/** @type {Drawing} */
function diagram(replay, { moment, chosen }) {
  const style = styleOf(replay);
  const { lasso } = replay.recording;
  const drawn = spaceTime(replay, style, rowsAround(replay, moment, MOST_ROWS), undefined, chosen, WIDTH);
  const found = lasso && evidence(replay, lasso);
  const loop = found && `The loop of ${loopName(lasso)} is ${found.isFair ? 'fair' : 'not fair'}.`;
  const lines = [drawn.omits, ...(loop ? [loop, ...found.lines] : [])];
  return stacked(
    drawn,
    legend(replay, style, WIDTH, ['twins', 'believed map']),
    ...lines.map(line => paragraph(line, WIDTH, { fill: LIGHT.ink })),
    space(4));
}

/** @type {Drawing} */
function perception(replay, { moment }, agent) {
  const perceived = perceive(moment, agent);
  const lacking = agent.clock === undefined ? 'awake' : 'active';
  if (typeof perceived === 'string') return `agent ${agent.index} is not ${lacking}`;
  const rows = [...perceptionRows(perceived, replay.recording.advice), ...mindRows(moment, agent)];
  return sideBySide(eyes(styleOf(replay), perceived), stacked(space(6), table(LIGHT, rows, 360), space(6)));
}

/** @type {Drawing} */
function map(replay, _, { index, mind, look }) {
  if (!mind?.map) return `agent ${index} has no map`;
  const colour = stateColour(styleOf(replay), look.state ?? '');
  return believedMap(LIGHT, colour, mind.map, believedEdges(replay, mind.map), { width: 360, height: 300 });
}

/** @type {Drawing} */
function meeting(replay, { moment, chosen, meeting: picked }) {
  if (!picked) return chosen.length > 0 ? `no meeting of agent ${chosen[0]} is recorded` : 'there is no meeting';
  return stacked(
    sequence(replay, styleOf(replay), moment, picked, chosen, 560),
    caption(`round ${roughly(moment.round)}`, 560),
    paragraph(whereIs(replay, picked), 560, { fill: LIGHT.ink }),
    space(4));
}

/** @type {Drawing} */
function code(_, __, agent) {
  const routines = routinesOf(agent);
  if (routines.length === 0) return `agent ${agent.index} waits in no routine`;
  return stacked(space(6), ...routines.flatMap(({ routine, place, source = '', locals }, depth) => [
    paragraph(`${depth === 0 ? 'waits in' : 'called by'} ${routine}, ${place}`, WIDTH, { fill: LIGHT.muted }),
    paragraph(source, WIDTH, { fill: LIGHT.accent, isCode: true }, 26),
    ...locals.map(local => paragraph(local, WIDTH, { fill: LIGHT.ink, isCode: true }, 26)),
    space(6),
  ]));
}

const PARTS = { above, 'space-time': diagram, eyes: perception, map, meeting, code };

/**
 * @param {Replay} replay
 * @param {Framing} framing
 * @param {Part} part
 * @returns {Picture | string} The picture on white paper, or why there is none.
 */
export function picture(replay, framing, part) {
  const { moment, chosen } = framing;
  const drawn = PARTS[part](replay, framing, agentIn(moment, chosen[0]) ?? moment.agents[0]);
  return typeof drawn === 'string' ? `${drawn} in round ${moment.round}` : onPaper(drawn);
}

/**
 * @param {Replay} replay
 * @param {Framing} framing
 * @param {Part} part
 * @param {Format} format
 * @returns {{text?: string, problem?: string}}
 */
export function figure(replay, framing, part, format) {
  const drawn = picture(replay, framing, part);
  return typeof drawn === 'string' ? { problem: drawn } : { text: WRITERS[format](drawn) };
}

/**
 * For the command line: draws the round that was asked for, or else the first of a lasso's loop, or else the last.
 * @param {string} json
 * @param {Part} part
 * @param {Format} format
 */
export function openingFigure(json, part, format) {
  const replay = new Replay(JSON.parse(json));
  const { opening, graph, lasso } = replay.recording;
  const round = BigInt(opening.round ?? (lasso && lasso.from <= replay.lastRound ? lasso.from : replay.lastRound));
  if (round > replay.lastRound) return { problem: `the run ends in round ${replay.lastRound}, before round ${round}` };
  const moment = replay.nearest(round);
  if (moment.round !== round) {
    const original = replay.original(round);
    return { problem: `round ${round} repeats round ${original}, which did not fit the recording; ask for that round` };
  }
  const chosen = opening.agent === undefined ? [] : [opening.agent];
  const picked = opening.agent === undefined ? liveliestMeeting(moment) : ownMeeting(moment, opening.agent);
  const size = { width: WIDTH, height: 500 };
  const framing = { moment, chosen, size, camera: WHOLE, isNearby: !graph.places, meeting: picked };
  return figure(replay, framing, part, format);
}
