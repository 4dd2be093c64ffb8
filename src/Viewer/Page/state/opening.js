// The state in which a page opens, and the address that stands for a state: #round=…&agent=…&with=…&view=…
/** @import { Size } from '../draw/shapes.js' */
/** @import { Recording } from '../model/types.js' */
/** @import { State } from './state.js' */
import { axisOf } from '../draw/axis.js';
import { WHOLE } from '../draw/stage.js';
import { Replay } from '../model/replay.js';
import { openingStop } from '../model/tour.js';
import { showingChosen } from './camera.js';
import { stageOf } from './state.js';
import { atStop, goTo, goToTyped } from './travel.js';

// With less room than this for a node, the whole graph shows nothing of what an agent does.
const LEAST_ROOM = 12;
const MOST_WITHOUT_CHARTS = 40;

/**
 * The timeline up to a little after a lasso's first pass, or else all of it.
 * @param {Replay} replay
 */
function firstSpan(replay) {
  const { lasso } = replay.recording;
  const last = lasso ? replay.nearest(BigInt(lasso.to + 2)).frame : replay.lastFrame;
  return { from: 0, length: axisOf(replay).edges[last + 1] };
}

/**
 * @param {Replay} replay
 * @param {Size} stageSize
 * @param {boolean} isDark
 * @returns {State}
 */
export function openingState(replay, stageSize, isDark) {
  const { opening, graph, agents } = replay.recording;
  /** @type {State} */
  const plain = {
    replay,
    moment: replay.nearest(1n),
    remark: '',
    chosen: [agents[0].index],
    picture: 'above',
    stageSize,
    camera: WHOLE,
    isNearby: !graph.places,
    span: firstSpan(replay),
    showsCharts: !graph.places || agents.length > MOST_WITHOUT_CHARTS,
    enlargesMeeting: false,
    figurePart: 'above',
    isDark,
    isPlaying: false,
    speed: 2,
  };
  const stop = openingStop(replay);
  const opened = opening.round !== undefined ? goTo(plain, BigInt(opening.round)) : stop ? atStop(plain, stop) : plain;
  return {
    ...opened,
    chosen: opening.agent === undefined ? opened.chosen : [opening.agent],
    isNearby: plain.isNearby || stageOf(plain).room < LEAST_ROOM,
  };
}

/**
 * The same view of another recording, such as that of a run which has grown.
 * @param {State} state
 * @param {Recording} recording
 * @param {bigint} round
 * @returns {State}
 */
export function withRecording(state, recording, round = state.moment.round) {
  const replay = new Replay(recording);
  const chosen = state.chosen.filter(index => replay.agents.has(index));
  return goTo({
    ...state,
    replay,
    moment: replay.nearest(round),
    chosen: chosen.length > 0 ? chosen : [recording.agents[0].index],
    isNearby: state.isNearby || !recording.graph.places,
    span: firstSpan(replay),
  }, round);
}

/** @param {State} state */
export function addressOf({ moment, chosen: [agent, other], picture }) {
  return `#round=${moment.round}&agent=${agent}${other === undefined ? '' : `&with=${other}`}`
    + (picture === 'above' ? '' : `&view=${picture}`);
}

/**
 * @param {State} state
 * @param {(name: string) => string | null} asked The address's values.
 * @returns {State}
 */
export function atAddress(state, asked) {
  const [round, view] = [asked('round'), asked('view')];
  const named = [asked('agent'), asked('with')].flatMap(index => index ?? []);
  const unknown = named.find(index => !/^\d+$/.test(index) || !state.replay.agents.has(Number(index)));
  const chosen = named.length > 0 && unknown === undefined ? [...new Set(named.map(Number))] : state.chosen;
  const picture = view === 'space-time' ? view : round === null ? state.picture : 'above';
  const there = round === null ? state : goToTyped(state, round);
  const remark = unknown === undefined ? there.remark : `${there.remark} No agent “${unknown}” is recorded.`.trim();
  return showingChosen({ ...there, chosen, picture, remark });
}
