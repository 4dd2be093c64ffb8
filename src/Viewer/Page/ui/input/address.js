/** @import { Store } from '../store.js' */
import { addressOf, atAddress } from '../../state/opening.js';

// Browsers refuse a flood of changes to the address.
const DELAY = 150;

/**
 * Keeps the address and the state in step.
 * @param {Store} store
 */
export function followAddress(store) {
  const follow = () => {
    // The plus of 2^44+3 is no space.
    const values = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
    store.update(state => atAddress(state, name => values.get(name)));
  };
  let timer = 0;
  store.views.push(() => {
    timer ||= setTimeout(() => {
      timer = 0;
      history.replaceState(null, '', addressOf(store.state));
    }, DELAY);
  });
  addEventListener('hashchange', follow);
  follow();
}
