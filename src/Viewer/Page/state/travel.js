// Going from round to round.
/** @import { Stop } from '../model/tour.js' */
/** @import { State } from './state.js' */
import { axisOf } from '../draw/axis.js';
import { loopName } from '../model/lasso.js';
import { clamp, counted, grouped, parseRound, roughly } from '../model/numbers.js';
import { tourOf } from '../model/tour.js';
import { lastAtMost } from '../model/track.js';
import { following, showingChosen } from './camera.js';

/** @type {(state: State, round: bigint, remark: string, missed?: bigint) => State} */
function showing(state, round, remark, missed) {
  const moment = state.replay.nearest(round);
  const span = axisOf(state.replay).revealing(state.span, moment.frame);
  return following(state, { ...state, moment, remark, missed, span, pickedMeeting: undefined });
}

/**
 * Shows a round, or the nearest that can be shown and why.
 * @type {(state: State, round: bigint) => State}
 */
export function goTo(state, round) {
  const { replay } = state;
  const shown = replay.atOrBefore(round);
  const remark = shown === round ? ''
    : round < 1n || round > replay.lastRound
      ? `There is no round ${roughly(round)}: the run has rounds 1 to ${roughly(replay.lastRound)}.`
      : `Round ${roughly(round)} was thinned out; this is ${counted(round - shown, 'round')} before it.`;
  return showing(state, shown, remark, shown < round ? round : undefined);
}

/**
 * The same for a round as somebody has typed it.
 * @type {(state: State, text: string) => State}
 */
export function goToTyped(state, text) {
  const round = parseRound(text);
  return typeof round === 'string' ? { ...state, remark: round } : goTo(state, round);
}

/**
 * Shows a round that is recorded, and says if rounds next to it are not.
 * @type {(state: State, round: bigint, passed: bigint) => State}
 */
function across(state, round, passed) {
  const side = round > state.moment.round ? 'before' : 'after';
  const remark = `${counted(passed, 'round')} ${side} this one ${passed === 1n ? 'was' : 'were'} thinned out.`;
  const missed = side === 'before' ? round - passed : round + passed;
  return passed > 0n ? showing(state, round, remark, missed) : showing(state, round, '');
}

/**
 * Goes to the very next or previous round that can be shown, also inside a fold.
 * @type {(state: State, direction: 1 | -1) => State}
 */
export function nudged(state, direction) {
  const { replay, moment } = state;
  const round = direction > 0 ? replay.atOrAfter(moment.round + 1n) : replay.atOrBefore(moment.round - 1n);
  return round === undefined || round === moment.round
    ? state
    : across(state, round, (round - moment.round) * BigInt(direction) - 1n);
}

/**
 * Goes on or back by frames, so that a fold is one step.
 * @type {(state: State, frames: number) => State}
 */
export function moved(state, frames) {
  const { replay, moment } = state;
  const frame = clamp(moment.frame + frames, 0, replay.lastFrame);
  if (frames > 0 && frame === moment.frame) return goTo(state, replay.lastRound);
  const first = replay.atOrAfter(replay.starts[frame]) ?? replay.lastRound;
  // All of a jump's period may have been thinned out.
  const round = frames < 0 && first >= replay.endOf(frame) ? replay.atOrBefore(replay.starts[frame]) : first;
  const passed = frames === 1 ? round - replay.endOf(moment.frame) : frames === -1 ? replay.gapAfter(frame) : 0n;
  return across(state, round, frame === moment.frame ? 0n : passed);
}

/**
 * The same, but from the end of a lasso's loop back to its start.
 * @type {(state: State, frames: number) => State}
 */
export function stepped(state, frames) {
  const { replay, moment } = state;
  const { lasso } = replay.recording;
  const next = moved(state, frames);
  const isAtTheEnd = next.moment.round === moment.round;
  if (!lasso || frames < 0 || moment.round > lasso.to || (next.moment.round <= lasso.to && !isAtTheEnd)) return next;
  const remark = `Round ${grouped(lasso.to + 1)} is like round ${grouped(lasso.from)}: ${loopName(lasso)} come again.`;
  return showing(state, BigInt(lasso.from), remark);
}

/**
 * Goes to the next or the previous of some frames.
 * @type {(state: State, frames: number[], direction: 1 | -1) => State}
 */
export function sought(state, frames, direction) {
  const { frame } = state.moment;
  const target = frames[direction > 0 ? lastAtMost(frames, frame) + 1 : lastAtMost(frames, frame - 1)];
  return target === undefined ? state : moved(state, target - frame);
}

/** @type {(state: State, stop: Stop) => State} */
export function atStop(state, { round, agents }) {
  return showingChosen({ ...goTo(state, round), chosen: agents.length > 0 ? agents : state.chosen.slice(0, 1) });
}

/**
 * The next or the previous stop of the tour, if there is one.
 * @type {(state: State, direction: 1 | -1) => Stop | undefined}
 */
export function stopBeyond({ replay, moment }, direction) {
  const stops = tourOf(replay);
  return direction > 0
    ? stops.find(stop => stop.round > moment.round)
    : stops.filter(stop => stop.round < moment.round).pop();
}

/** @type {(state: State, factor: number, share?: number) => State} */
export function timeZoomed(state, factor, share) {
  const axis = axisOf(state.replay);
  const fixed = clamp(share ?? axis.shareOf(state.span, state.moment.frame), 0, 1);
  return { ...state, span: axis.zoomed(state.span, factor, fixed) };
}
