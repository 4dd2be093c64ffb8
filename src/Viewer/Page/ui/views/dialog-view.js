/** @import { Framing } from '../../export/figure.js' */
/** @import { State } from '../../state/state.js' */
/** @import { View } from '../store.js' */
import { picture } from '../../export/figure.js';
import { meetingsOf } from '../../state/state.js';
import { byId, dialogById, make, paint, selectById } from '../dom.js';

/**
 * The moment, framed as the reader sees it.
 * @param {State} state
 * @returns {Framing}
 */
export function framingOf(state) {
  const { moment, chosen, camera, isNearby, stageSize } = state;
  return { moment, chosen, camera, isNearby, size: stageSize, meeting: meetingsOf(state).shown };
}

/** @param {State} state */
function showPreview(state) {
  const drawn = picture(state.replay, framingOf(state), state.figurePart);
  selectById('part').value = state.figurePart;
  if (typeof drawn === 'string') byId('preview').replaceChildren(make('p', 'empty', `No such figure: ${drawn}.`));
  else paint(byId('preview'), drawn);
  for (const button of byId('formats').querySelectorAll('button')) button.disabled = typeof drawn === 'string';
}

/** @type {View} */
export function dialogView(state) {
  if (state.dialog === 'figures') showPreview(state);
  for (const name of ['figures', 'help']) {
    const dialog = dialogById(name);
    if (state.dialog === name && !dialog.open) dialog.showModal();
    if (state.dialog !== name && dialog.open) dialog.close();
  }
}
