/** @import { Replay } from '../model/replay.js' */
/** @import { Story } from '../model/story.js' */
import { clamp } from '../model/numbers.js';
import { storyOf } from '../model/story.js';
import { lastAtMost, remembered } from '../model/track.js';

/** @typedef {{from: number, length: number}} Span The part of the axis that is shown. */

// The room for all folds, and the extra room for all events, as shares of that of the played rounds.
const FOLDS_SHARE = 0.9;
const EVENTS_SHARE = 0.25;

/**
 * The time axis, from 0 to 1. Played rounds have one width, events a little more, and folds one that barely depends on
 * their length, so 10^120 rounds leave room for the hundred in which something happens.
 */
export class Axis {
  /** @param {Story} story */
  constructor({ replay, deeds }) {
    const weights = new Map([...replay.folds].map(([frame, { rounds, period }]) =>
      [frame, period === undefined ? Math.min(1, Math.log10(Number(rounds)) / 8) ** 2 : 1.5]));
    const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
    const perWeight = FOLDS_SHARE * (replay.starts.length + 8) / Math.max(total, 3);
    const perEvent = EVENTS_SHARE * replay.starts.length / Math.max(deeds.size, 8);
    let sum = 0;
    const ends = replay.starts.map(
      (_, frame) => (sum += 1 + (weights.get(frame) ?? 0) * perWeight + (deeds.has(frame) ? perEvent : 0)));
    /** Where each frame starts, and where the last ends. */
    this.edges = [0, ...ends.map(end => end / sum)];
  }

  /**
   * Where a frame starts, as a share of the part that is shown.
   * @param {Span} span
   * @param {number} frame
   */
  shareOf({ from, length }, frame) {
    return (this.edges[frame] - from) / length;
  }

  /**
   * @param {Span} span
   * @param {number} share
   */
  frameAt({ from, length }, share) {
    return clamp(lastAtMost(this.edges, from + share * length), 0, this.edges.length - 2);
  }

  /**
   * @param {Span} span
   * @param {number} factor
   * @param {number} share The place that stays where it is.
   * @returns {Span}
   */
  zoomed(span, factor, share) {
    const length = clamp(span.length / factor, Math.min(1, 12 / this.edges.length), 1);
    return { from: clamp(span.from + share * (span.length - length), 0, 1 - length), length };
  }

  /**
   * The part, moved if need be so that it holds a frame.
   * @param {Span} span
   * @param {number} frame
   * @returns {Span}
   */
  revealing(span, frame) {
    return this.shareOf(span, frame + 1) > 0 && this.shareOf(span, frame) < 1
      ? span
      : { ...span, from: clamp(this.edges[frame] - span.length / 4, 0, 1 - span.length) };
  }
}

export const axisOf = remembered((/** @type {Replay} */ replay) => new Axis(storyOf(replay)));
