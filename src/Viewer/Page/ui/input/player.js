/** @import { Store } from '../store.js' */
import { isLong } from '../../model/story.js';
import { stepped } from '../../state/travel.js';

// A long fold stays for this many steps, so that its label can be read.
const FOLD_STEPS = 4;

/**
 * Steps on while the state is playing, until a step leads nowhere.
 * @param {Store} store
 */
export function playOn(store) {
  let isRunning = false;
  let [before, owed] = [0, 0];
  const tick = (/** @type {number} */ now) => {
    const { speed, moment, isPlaying } = store.state;
    owed += Math.min(Math.max(0, now - before) / 1000, 0.25) * speed / (isLong(moment.fold) ? FOLD_STEPS : 1);
    before = now;
    if (isPlaying && owed >= 1) {
      store.update(state => {
        const next = stepped(state, Math.floor(owed));
        const { lastRound, recording: { lasso, run } } = next.replay;
        const { round } = next.moment;
        return { ...next, isPlaying: run.goesOn || round < lastRound || round <= (lasso?.to ?? 0) };
      });
      owed %= 1;
    }
    isRunning = store.state.isPlaying;
    if (isRunning) requestAnimationFrame(tick);
  };
  store.views.push(({ isPlaying }) => {
    if (!isPlaying || isRunning) return;
    [isRunning, before, owed] = [true, performance.now(), 1];
    requestAnimationFrame(tick);
  });
}
