/** @import { Store } from '../store.js' */
import { COMMANDS } from '../../state/commands.js';
import { byId } from '../dom.js';

/** @param {KeyboardEvent} event */
function nameOf({ key, shiftKey }) {
  /** @type {Record<string, string>} */
  const names = { ' ': 'Space', ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };
  return (shiftKey && key.startsWith('Arrow') ? 'Shift+' : '') + (names[key] ?? key);
}

/**
 * Whether a key is the browser's, or that of the element with the focus.
 * @param {KeyboardEvent} event
 */
function isTaken(event) {
  const { target, key } = event;
  const is = (/** @type {string} */ selector) => target instanceof Element && target.matches(selector);
  return ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph'))
    || document.querySelector('dialog[open]') !== null
    || is('input')
    || (is('select, [tabindex]:focus-visible') && ['ArrowUp', 'ArrowDown'].includes(key))
    || (is('button, select') && key === ' ');
}

/** @param {Store} store */
export function listenToKeys(store) {
  addEventListener('keydown', event => {
    const command = COMMANDS.find(([, keys]) => keys.split(' ').includes(nameOf(event)));
    if (isTaken(event) || (!command && event.key !== 'g')) return;
    event.preventDefault();
    if (command) store.update(command[3]);
    else byId('round').focus();
  });
}
