/** @import { State } from '../state/state.js' */

/** @typedef {(state: State, before?: State) => void} View Makes a part of the page show a state. */

/** Holds the page's one state. Input gives it a function to the next state, and the views then show that. */
export class Store {
  /**
   * @param {State} state
   * @param {View[]} views
   */
  constructor(state, views) {
    this.state = state;
    this.views = views;
    for (const view of views) view(state);
  }

  /** @param {(state: State) => State} next */
  update(next) {
    const before = this.state;
    this.state = next(before);
    for (const view of this.views) view(this.state, before);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    this.update(state => ({ ...state, ...changes }));
  }
}
