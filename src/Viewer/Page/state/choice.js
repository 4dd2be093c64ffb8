// Choosing agents.
/** @import { State } from './state.js' */
import { mostAlike } from '../model/compare.js';
import { showingChosen } from './camera.js';

/** @type {(state: State, agent: number, asSecond: boolean) => State} */
export function choosing(state, agent, asSecond) {
  const [first, second] = asSecond ? [state.chosen[0], agent] : [agent, state.chosen[1]];
  const chosen = second === undefined || second === first ? [first] : [first, second];
  return showingChosen({ ...state, chosen, pickedMeeting: undefined });
}

/** @type {(state: State, step: 1 | -1) => State} */
export function choosingNeighbour(state, step) {
  const agents = [...state.replay.agents.keys()];
  return choosing(state, agents[(agents.indexOf(state.chosen[0]) + step + agents.length) % agents.length], false);
}

/** @type {(state: State) => State} */
export function toggledComparison(state) {
  const { replay, chosen } = state;
  const own = replay.agents.get(chosen[0]);
  return choosing(state, (own && chosen.length === 1 ? mostAlike(replay, own)?.index : undefined) ?? chosen[0], true);
}
