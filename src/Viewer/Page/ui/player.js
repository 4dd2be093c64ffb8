/** @import { View } from './view.js' */
import { isLong } from '../model/story.js';

export const SPEEDS = [0.5, 1, 2, 4, 8, 16, 64, 256, 1024];

// A long fold stays for this many steps, so that its label can be read.
const FOLD_STEPS = 4;

/**
 * Steps on while the view is playing.
 * @param {View} view
 */
export function play(view) {
  let isRunning = false;
  let [before, owed] = [0, 0];
  const tick = (/** @type {number} */ now) => {
    owed += Math.min(Math.max(0, now - before) / 1000, 0.25) * view.speed / (isLong(view.moment.fold) ? FOLD_STEPS : 1);
    before = now;
    if (view.isPlaying && owed >= 1) {
      view.step(Math.floor(owed));
      owed %= 1;
      if (view.moment.round === view.replay.lastRound) view.change({ isPlaying: false });
    }
    isRunning = view.isPlaying;
    if (isRunning) requestAnimationFrame(tick);
  };
  view.listeners.push(() => {
    if (!view.isPlaying || isRunning) return;
    [isRunning, before, owed] = [true, performance.now(), 1];
    requestAnimationFrame(tick);
  });
}
