/** @import { View } from '../store.js' */
import { grouped, roughly } from '../../model/numbers.js';
import { storyOf } from '../../model/story.js';
import { SPEEDS } from '../../state/state.js';
import { byId, isOutdated, selectById } from '../dom.js';

/** @type {(round: bigint) => boolean} */
const isShortened = round => roughly(round) !== grouped(round);

/**
 * The round, the speed, and a line on what happens.
 * @type {View}
 */
export function transportView({ replay, moment, remark, speed }) {
  const [picker, field] = [selectById('speed'), /** @type {HTMLInputElement} */ (byId('round'))];
  if (isOutdated(picker, [])) picker.append(...SPEEDS.map(steps => new Option(`${steps} a second`, `${steps}`)));
  picker.value = `${speed}`;

  // What the reader is typing stays, until the round changes under it.
  const isFocused = document.activeElement === field;
  if (isOutdated(field, [moment, isFocused])) field.value = isFocused ? `${moment.round}` : roughly(moment.round);
  field.dataset.round = `${moment.round}`;
  byId('exact').hidden = !isShortened(replay.lastRound);
  byId('exact').textContent = isShortened(moment.round)
    ? `This is round ${grouped(moment.round)}.`
    : `The last round ${replay.recording.run.goesOn ? 'played so far ' : ''}is ${grouped(replay.lastRound)}.`;
  byId('remark').textContent = remark && `${remark} `;
  byId('told').textContent = storyOf(replay).tell(moment);
  byId('story').title = byId('story').textContent ?? '';
}
