// The graph from above. The ground is drawn only when the camera changes, and each round in layers of its own.
/** @import { Moment } from '../../model/replay.js' */
/** @import { State } from '../../state/state.js' */
/** @import { View } from '../store.js' */
import { beliefOverlay, cast } from '../../draw/cast.js';
import { ground, showsPorts } from '../../draw/ground.js';
import { legend } from '../../draw/legend.js';
import { missingEdges, nodeMarks } from '../../draw/marks.js';
import { anchorOf } from '../../model/belief.js';
import { chosenAgent, stageOf, styleOf } from '../../state/state.js';
import { byId, isOutdated, paint, paintOnce } from '../dom.js';

const STEP_MILLISECONDS = 220;

let animation = 0;

/**
 * Draws the agents, on their way from another round if there is one.
 * @param {State} state
 * @param {Moment | undefined} from
 */
function animate(state, from) {
  const { moment, chosen, isPlaying, speed } = state;
  const [stage, style] = [stageOf(state), styleOf(state)];
  const duration = isPlaying ? 700 / speed : STEP_MILLISECONDS;
  const start = performance.now();
  const frame = () => {
    const gone = from && duration > 30 ? (performance.now() - start) / duration : 1;
    const shapes = from && gone < 1
      ? cast(stage, style, from, chosen, { next: moment, share: gone * gone * (3 - 2 * gone) })
      : cast(stage, style, moment, chosen);
    paint(byId('cast'), { ...stage.size, shapes });
    if (gone < 1) animation = requestAnimationFrame(frame);
  };
  cancelAnimationFrame(animation);
  frame();
}

/** @param {State} state */
function scopeOf(state) {
  const stage = stageOf(state);
  if (stage.centre === undefined) return showsPorts(stage) ? '' : 'zoom in for ports';
  return state.replay.nodes.has(stage.centre)
    ? `around #${state.chosen[0]}; dotted nodes have more edges`
    : 'its edges are not recorded; use --show-agent, --show-round';
}

/**
 * Whether agents get from one state's round to the other's by one move.
 * @param {State} before
 * @param {State} after
 */
function isOneStep({ moment: from }, { moment: to, replay: { recording: { lasso } } }) {
  const closesLoop = Number(from.round) === lasso?.to && Number(to.round) === lasso.from;
  return closesLoop || to.round - from.round === 1n || from.round - to.round === 1n;
}

/** @type {View} */
export function legendView(state) {
  const { replay, picture, stageSize } = state;
  const { mind, look } = chosenAgent(state);
  const [style, mapper] = [styleOf(state), mind?.map && look.state];
  const unused = picture === 'above' ? [] : ['twins', 'believed map'];
  paintOnce(
    byId('legend'),
    [style, stageSize.width, picture, mapper],
    () => legend(replay, style, stageSize.width - 17, unused, mapper));
}

/** @type {View} */
export function aboveView(state, before) {
  const { replay, moment, chosen, picture, camera } = state;
  byId('graph').hidden = picture !== 'above';
  if (picture !== 'above') return;
  const [stage, style, agent] = [stageOf(state), styleOf(state), chosenAgent(state)];
  const { size } = stage;
  const isStill = !isOutdated(byId('ground'), [stage, style]);
  if (!isStill) paint(byId('ground'), { ...size, shapes: ground(stage, style.palette) });
  byId('scope').textContent = scopeOf(state);
  byId('graph').classList.toggle('zoomed', camera.zoom !== 1);
  const map = agent.mind?.map;
  paintOnce(
    byId('belief'),
    [stage, style, agent.look.state, map?.list, map?.drawn, anchorOf(replay, moment, agent)],
    () => ({ ...size, shapes: beliefOverlay(stage, style, moment, chosen[0]) }));
  paintOnce(byId('marks'), [stage, style, moment], () => ({
    ...size, shapes: [...missingEdges(stage, style.palette, moment), ...nodeMarks(stage, style.palette, moment)],
  }));
  if (!isOutdated(byId('cast'), [stage, style, moment, chosen])) return;
  const isAnimated = isStill && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  animate(state, isAnimated && before && isOneStep(before, state) ? before.moment : undefined);
}
