// Zooming and panning the graph.
/** @import { Point } from '../draw/shapes.js' */
/** @import { State } from './state.js' */
import { point } from '../draw/shapes.js';
import { WHOLE } from '../draw/stage.js';
import { clamp } from '../model/numbers.js';
import { chosenAgent, stageOf } from './state.js';

// An agent is in view if its whole mark is.
const MARGIN = -48;

/**
 * The chosen agent's spot, from the middle of the stage.
 * @param {State} state
 */
function chosenSpot(state) {
  const stage = stageOf(state);
  const at = stage.spotOf(chosenAgent(state));
  const { width, height } = stage.size;
  return at && { x: at.x - width / 2, y: at.y - height / 2, isInView: stage.shows(at, MARGIN) };
}

/** @type {(state: State, x: number, y: number) => State} */
export const panned = (state, x, y) =>
  ({ ...state, camera: { ...state.camera, x: state.camera.x + x, y: state.camera.y + y } });

/**
 * @param {State} state
 * @param {number} factor
 * @param {Point} [pointer] The point that stays, from the middle of the stage. By default the chosen agent does.
 * @returns {State}
 */
export function zoomed(state, factor, pointer) {
  const { camera } = state;
  const agent = chosenSpot(state);
  const fixed = pointer ?? (agent?.isInView ? agent : point(0, 0));
  const zoom = clamp(camera.zoom * factor, 0.5, stageOf(state).mostZoom * 2);
  const ratio = zoom / camera.zoom;
  const [x, y] = [fixed.x + (camera.x - fixed.x) * ratio, fixed.y + (camera.y - fixed.y) * ratio];
  return { ...state, camera: { zoom, x, y } };
}

/**
 * Pans to the chosen agent if it is out of view.
 * @param {State} state
 * @returns {State}
 */
export function showingChosen(state) {
  const agent = state.camera === WHOLE ? undefined : chosenSpot(state);
  return !agent || agent.isInView ? state : panned(state, -agent.x, -agent.y);
}

/**
 * Keeps the chosen agent in view as it moves, unless the reader has panned away from it.
 * @param {State} before
 * @param {State} after
 */
export function following(before, after) {
  return before.camera !== WHOLE && chosenSpot(before)?.isInView ? showingChosen(after) : after;
}

/** @type {(state: State) => State} */
export const toggledNearby = state =>
  ({ ...state, picture: 'above', isNearby: !state.isNearby || !state.replay.recording.graph.places, camera: WHOLE });
