/** @import { View } from '../store.js' */
import { HEAD, ROW } from '../../draw/grid.js';
import { rowsAround, spaceTime } from '../../draw/space-time.js';
import { styleOf } from '../../state/state.js';
import { byId, paint } from '../dom.js';

/** @type {View} */
export function spaceTimeView(state) {
  const { replay, moment, chosen, picture, stageSize } = state;
  byId('above').dataset.picture = picture;
  byId('diagram').hidden = picture !== 'space-time';
  if (picture !== 'space-time') return;
  const rows = rowsAround(replay, moment, Math.max(3, Math.floor((stageSize.height - HEAD - 4) / ROW)));
  const drawn = spaceTime(replay, styleOf(state), rows, moment, chosen, stageSize.width);
  paint(byId('diagram'), drawn);
  byId('scope').textContent = drawn.omits || 'nodes across, rounds down';
}
