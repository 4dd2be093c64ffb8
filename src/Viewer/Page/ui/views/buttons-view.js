/** @import { View } from '../store.js' */
import { COMMANDS } from '../../state/commands.js';
import { stopBeyond } from '../../state/travel.js';
import { byId, isOutdated, make } from '../dom.js';

/** @type {(name: string) => HTMLButtonElement | null} */
const buttonOf = name => document.querySelector(`button[data-command="${name}"]`);

function describeCommands() {
  byId('keys').append(make('dt', '', 'g'), make('dd', '', 'Go to a round'));
  for (const [name, keys, what] of COMMANDS) {
    byId('keys').append(make('dt', '', keys.replace(' ', ' or ')), make('dd', '', what));
    const button = buttonOf(name);
    if (button) button.title = `${what} (${keys})`;
    if (button?.matches('.icon')) button.ariaLabel = what;
  }
}

/**
 * Which buttons are pressed, and which lead nowhere.
 * @type {View}
 */
export function buttonsView(state) {
  if (isOutdated(byId('keys'), [])) describeCommands();
  for (const [name, , , , isOn] of COMMANDS) if (isOn) buttonOf(name)?.setAttribute('aria-pressed', `${isOn(state)}`);
  buttonOf('previous-stop')?.setAttribute('aria-disabled', `${!stopBeyond(state, -1)}`);
  buttonOf('next-stop')?.setAttribute('aria-disabled', `${!stopBeyond(state, 1)}`);
}
