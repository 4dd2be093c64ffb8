// Buttons, pickers and the field for a round.
/** @import { Format, Part } from '../../export/figure.js' */
/** @import { State } from '../../state/state.js' */
/** @import { Store } from '../store.js' */
import { figure } from '../../export/figure.js';
import { parseRound } from '../../model/numbers.js';
import { tourOf } from '../../model/tour.js';
import { choosing } from '../../state/choice.js';
import { COMMANDS } from '../../state/commands.js';
import { atStop, goToTyped } from '../../state/travel.js';
import { byId, dataUnder, dialogById, download, selectById } from '../dom.js';
import { framingOf } from '../views/dialog-view.js';

/**
 * @param {State} state
 * @param {Format} format
 */
function saveFigure(state, format) {
  const { text = '' } = figure(state.replay, framingOf(state), state.figurePart, format);
  download(`${state.figurePart}-${String(state.moment.round).slice(0, 40)}.${format}`, text);
}

/** @param {Store} store */
function listenToButtons(store) {
  addEventListener('click', event => {
    const [name, stop, format] = ['command', 'stop', 'format'].map(key => dataUnder(event, key));
    const command = COMMANDS.find(([known]) => known === name);
    if (command) store.update(command[3]);
    if (stop) store.update(state => atStop({ ...state, isPlaying: false }, tourOf(state.replay)[Number(stop)]));
    if (format) saveFigure(store.state, /** @type {Format} */ (format));
  });
  // A click on a button leaves the keys to the page, so that Space goes on meaning "play".
  addEventListener('mousedown', event => {
    if (!dataUnder(event, 'command') && !dataUnder(event, 'stop')) return;
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
}

/** @param {Store} store */
function listenToRoundField(store) {
  const field = /** @type {HTMLInputElement} */ (byId('round'));
  field.onfocus = () => {
    store.set({ isPlaying: false });
    field.select();
  };
  field.onblur = () => store.set({});
  field.onkeydown = ({ key }) => {
    const typed = field.value;
    if (key === 'Enter') store.update(state => goToTyped(state, typed));
    if (key === 'Escape' || (key === 'Enter' && typeof parseRound(typed) !== 'string')) field.blur();
  };
}

/** @param {Store} store */
export function listenToControls(store) {
  /** @type {(id: string, next: (state: State, value: string) => State) => void} */
  const onPick = (id, next) => {
    selectById(id).onchange = () => store.update(state => next(state, selectById(id).value));
  };
  onPick('agent', (state, value) => choosing(state, Number(value), false));
  onPick('other', (state, value) => choosing(state, value ? Number(value) : state.chosen[0], true));
  onPick('meeting', (state, value) => ({ ...state, pickedMeeting: value }));
  onPick('speed', (state, value) => ({ ...state, speed: Number(value) }));
  onPick('part', (state, value) => ({ ...state, figurePart: /** @type {Part} */ (value) }));
  for (const name of ['figures', 'help']) {
    // The browser tells of a close only later, when a key may already have been pressed.
    const close = () => store.set({ dialog: undefined });
    dialogById(name).oncancel = dialogById(name).onsubmit = close;
  }
  listenToButtons(store);
  listenToRoundField(store);
}
