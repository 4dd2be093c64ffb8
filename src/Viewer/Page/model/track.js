/** @import { PackedTrack } from './types.js' */

/**
 * The index of the last item that is at most the key, or -1.
 * @template {number | bigint} T
 * @param {readonly T[]} sorted
 * @param {T} key
 */
export function lastAtMost(sorted, key) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * Appends to the list that a map holds under a key.
 * @template K, V
 * @param {Map<K, V[]>} map
 * @param {K} key
 * @param {V} value
 */
export function addTo(map, key, value) {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/**
 * One quantity over time. Any frame is found by bisection, so going back costs no more than going on.
 * @template T
 */
export class Track {
  /**
   * @param {PackedTrack} packed
   * @param {unknown[]} pool
   */
  constructor(packed, pool) {
    /** @type {number[]} The frames in which it changes. */
    this.frames = [];
    /** @type {T[]} */
    this.values = [];
    for (let at = 0, frame = 0; at < packed.length; at += 2) {
      frame += packed[at];
      this.frames.push(frame);
      this.values.push(/** @type {T} */ (pool[packed[at + 1]]));
    }
  }

  /** @param {number} frame */
  at(frame) {
    return this.values[lastAtMost(this.frames, frame)];
  }
}

/**
 * A function that keeps its last answer, for as long as it is given the very same arguments.
 * @template {unknown[]} A
 * @template R
 * @param {(...inputs: A) => R} compute
 * @returns {(...inputs: A) => R}
 */
export function remembered(compute) {
  /** @type {{inputs: A, answer: R} | undefined} */
  let last;
  return (...inputs) => {
    const kept = last?.inputs;
    if (!last || inputs.some((input, at) => input !== kept?.[at])) last = { inputs, answer: compute(...inputs) };
    return last.answer;
  };
}
