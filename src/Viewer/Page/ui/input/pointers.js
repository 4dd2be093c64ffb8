// The mouse and fingers, on the graph, the diagram and the timeline.
/** @import { Point } from '../../draw/shapes.js' */
/** @import { Store } from '../store.js' */
import { axisOf } from '../../draw/axis.js';
import { GUTTER } from '../../draw/chart.js';
import { between, distance, point } from '../../draw/shapes.js';
import { clamp } from '../../model/numbers.js';
import { panned, zoomed } from '../../state/camera.js';
import { choosing } from '../../state/choice.js';
import { goTo, moved, timeZoomed } from '../../state/travel.js';
import { byId, dataUnder, sizeOf, spotIn } from '../dom.js';

/**
 * Tells of one pointer that drags, of two that pinch, and of the wheel.
 * @param {HTMLElement} element
 * @param {{press: (event: PointerEvent) => void, drag: (from: Point, to: Point, isPinch: boolean) => void,
 *   zoom: (factor: number, at: Point) => void}} gestures
 * @param {HTMLElement} wheelZone
 */
function listenToGestures(element, { press, drag, zoom }, wheelZone = element) {
  /** @type {Map<number, Point>} */
  const down = new Map();
  element.onpointerdown = event => {
    down.set(event.pointerId, spotIn(element, event));
    element.setPointerCapture(event.pointerId);
    if (down.size === 1) press(event);
  };
  element.onpointermove = event => {
    const [from, to] = [down.get(event.pointerId), spotIn(element, event)];
    const [, other] = [...down].find(([id]) => id !== event.pointerId) ?? [];
    if (!from) return;
    down.set(event.pointerId, to);
    if (!other) return drag(from, to, false);
    drag(between(from, other, 0.5), between(to, other, 0.5), true);
    zoom(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), between(to, other, 0.5));
  };
  element.onpointerup = element.onpointercancel = event => down.delete(event.pointerId);
  wheelZone.onwheel = event => {
    event.preventDefault();
    zoom(2 ** clamp(-event.deltaY / 300, -1, 1), spotIn(element, event));
  };
}

/**
 * Chooses the agent under a pointer, if there is one.
 * @param {Store} store
 * @param {MouseEvent} event
 */
function chooseUnder(store, event) {
  const [agent] = dataUnder(event, 'agents')?.split(' ') ?? [];
  if (agent !== undefined) store.update(state => choosing(state, Number(agent), event.shiftKey));
}

/** @param {Store} store */
function listenToTimeline(store) {
  const timeline = byId('timeline');
  const shareAt = (/** @type {Point} */ { x }) => (x - GUTTER) / (sizeOf(byId('lanes')).width - GUTTER);
  const scrub = (/** @type {Point} */ at) => shareAt(at) >= 0 && store.update(state => {
    const frame = axisOf(state.replay).frameAt(state.span, Math.min(shareAt(at), 1));
    return frame === state.moment.frame ? state : moved(state, frame - state.moment.frame);
  });
  listenToGestures(timeline, {
    press: event => {
      chooseUnder(store, event);
      if (shareAt(spotIn(timeline, event)) <= 1) scrub(spotIn(timeline, event));
    },
    drag: (_, to, isPinch) => isPinch || scrub(to),
    zoom: (factor, at) => store.update(state => timeZoomed(state, factor, shareAt(at))),
  }, byId('ruler'));
}

/** @param {Store} store */
export function listenToPointers(store) {
  listenToGestures(byId('graph'), {
    press: event => chooseUnder(store, event),
    drag: (from, to) => store.update(state => panned(state, to.x - from.x, to.y - from.y)),
    zoom: (factor, at) => store.update(state =>
      zoomed(state, factor, point(at.x - state.stageSize.width / 2, at.y - state.stageSize.height / 2))),
  });
  byId('diagram').onclick = event => {
    const [round] = (dataUnder(event, 'at') ?? dataUnder(event, 'round'))?.split(' ') ?? [];
    chooseUnder(store, event);
    if (round) store.update(state => goTo(state, BigInt(round)));
  };
  byId('diagram').onwheel = event => {
    event.preventDefault();
    store.update(state => moved(state, Math.sign(event.deltaY)));
  };
  listenToTimeline(store);
}
