// The replay page: one state, the views that show it, and the input that gives the next.
/** @import { Recording } from '../model/types.js' */
import { Replay } from '../model/replay.js';
import { openingState } from '../state/opening.js';
import { byId, sizeOf } from './dom.js';
import { followAddress } from './input/address.js';
import { listenToControls } from './input/controls.js';
import { listenToKeys } from './input/keyboard.js';
import { playOn } from './input/player.js';
import { listenToPointers } from './input/pointers.js';
import { Store } from './store.js';
import { aboveView, legendView } from './views/above-view.js';
import { buttonsView } from './views/buttons-view.js';
import { dialogView } from './views/dialog-view.js';
import { eyesView } from './views/eyes-view.js';
import { headingView, themeView } from './views/heading-view.js';
import { meetingView } from './views/meeting-view.js';
import { spaceTimeView } from './views/space-time-view.js';
import { timelineView } from './views/timeline-view.js';
import { lassoView, tourView } from './views/tour-view.js';
import { transportView } from './views/transport-view.js';

const VIEWS = [
  themeView, headingView, tourView, lassoView, transportView, timelineView, eyesView, meetingView, legendView,
  aboveView, spaceTimeView, buttonsView, dialogView,
];

/**
 * Shows a recording in the elements of page.html.
 * @param {Recording} recording
 */
export function openPage(recording) {
  const darkness = matchMedia('(prefers-color-scheme: dark)');
  const store = new Store(openingState(new Replay(recording), sizeOf(byId('stage')), darkness.matches), [...VIEWS]);

  // The stage takes the room that the other views leave.
  const measureStage = () => {
    const [size, known] = [sizeOf(byId('stage')), store.state.stageSize];
    if (size.width !== known.width || size.height !== known.height) store.set({ stageSize: size });
  };

  for (const listen of [playOn, listenToKeys, listenToControls, listenToPointers, followAddress]) listen(store);
  measureStage();
  new ResizeObserver(() => requestAnimationFrame(measureStage)).observe(byId('stage'));
  darkness.onchange = event => store.set({ isDark: event.matches });
  return store;
}
