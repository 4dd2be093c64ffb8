/** @import { View } from '../store.js' */
import { sequence } from '../../draw/sequence.js';
import { placeOf, whereIs } from '../../model/meeting.js';
import { counted } from '../../model/numbers.js';
import { meetingsOf, styleOf } from '../../state/state.js';
import { byId, isOutdated, make, paint, selectById, sizeOf } from '../dom.js';

/**
 * The sequence diagram of one of the round's meetings.
 * @type {View}
 */
export function meetingView(state) {
  const { replay, moment, chosen, pickedMeeting } = state;
  const [picker, element, style] = [selectById('meeting'), byId('sequence'), styleOf(state)];
  const { width } = sizeOf(element);
  if (!isOutdated(element, [moment, chosen, pickedMeeting, style, width])) return;
  const { offered, shown } = meetingsOf(state);
  if (isOutdated(picker, [moment, chosen])) {
    picker.replaceChildren(...offered.map(meeting => new Option(whereIs(replay, meeting), placeOf(meeting))));
  }
  picker.value = shown ? placeOf(shown) : '';
  picker.hidden = !shown;
  const omitted = moment.omittedMeetings > 0 ? `${counted(moment.omittedMeetings, 'more node')} not recorded` : '';
  byId('omitted-meetings').textContent = omitted;
  const nothing = omitted ? 'No meeting of this round is recorded.' : 'Nobody meets or decides anew in this round.';
  if (shown) paint(element, sequence(replay, style, moment, shown, chosen, width));
  else element.replaceChildren(make('p', 'empty', nothing));
}
