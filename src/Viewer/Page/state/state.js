// All that the reader is looking at, as one value that is never changed. The functions in this folder give the next.
/** @import { Span } from '../draw/axis.js' */
/** @import { Style } from '../draw/glyph.js' */
/** @import { Size } from '../draw/shapes.js' */
/** @import { Camera } from '../draw/stage.js' */
/** @import { Part } from '../export/figure.js' */
/** @import { Moment, PlacedMeeting, Replay } from '../model/replay.js' */
import { DARK, LIGHT } from '../draw/palette.js';
import { Stage } from '../draw/stage.js';
import { liveliestMeeting, ownMeeting, placeOf } from '../model/meeting.js';
import { agentIn, nodeOf } from '../model/replay.js';
import { remembered } from '../model/track.js';

/**
 * @typedef {Readonly<{
 *   replay: Replay,
 *   moment: Moment,
 *   remark: string,
 *   missed?: bigint,
 *   chosen: number[],
 *   pickedMeeting?: string,
 *   picture: 'above' | 'space-time',
 *   stageSize: Size,
 *   camera: Camera,
 *   isNearby: boolean,
 *   span: Span,
 *   showsCharts: boolean,
 *   enlargesMeeting: boolean,
 *   dialog?: 'figures' | 'help',
 *   figurePart: Part,
 *   isDark: boolean,
 *   isPlaying: boolean,
 *   speed: number,
 * }>} State The remark says why the moment is not the one asked for, which is then the missed round.
 *   The first of the chosen agents lends its eyes, and
 *   a second is compared with it. The span is the part of the timeline that is shown, and the speed in steps a second.
 */

export const SPEEDS = [0.5, 1, 2, 4, 8, 16, 64, 256, 1024];

const styleFor = remembered((/** @type {Replay} */ replay, /** @type {boolean} */ isDark) =>
  ({ palette: isDark ? DARK : LIGHT, states: replay.states }));

const stageFor = remembered((/** @type {ConstructorParameters<typeof Stage>} */ ...inputs) => new Stage(...inputs));

/** @type {(state: State) => Style} */
export const styleOf = ({ replay, isDark }) => styleFor(replay, isDark);

/** @param {State} state */
export function chosenAgent({ moment, chosen }) {
  return agentIn(moment, chosen[0]) ?? moment.agents[0];
}

/** @param {State} state */
export function stageOf(state) {
  return stageFor(state.replay, state.stageSize, state.camera, state.isNearby ? nodeOf(chosenAgent(state)) : undefined);
}

/**
 * The meetings of the round that can be picked, and the one that is: by the reader, or as the chosen agent's.
 * @param {State} state
 * @returns {{offered: PlacedMeeting[], shown?: PlacedMeeting}}
 */
export function meetingsOf({ moment, chosen, pickedMeeting }) {
  const own = ownMeeting(moment, chosen[0]);
  const offered = own && !moment.meetings.includes(own) ? [own, ...moment.meetings] : moment.meetings;
  const picked = offered.find(meeting => placeOf(meeting) === pickedMeeting);
  return { offered, shown: picked ?? own ?? liveliestMeeting(moment) };
}
