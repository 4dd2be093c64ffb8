/** @import { View } from '../store.js' */
import { axisOf } from '../../draw/axis.js';
import { xOf } from '../../draw/chart.js';
import { charts } from '../../draw/charts.js';
import { lanes } from '../../draw/lanes.js';
import { ruler } from '../../draw/ruler.js';
import { clamp } from '../../model/numbers.js';
import { storyOf } from '../../model/story.js';
import { styleOf } from '../../state/state.js';
import { byId, magnification, paintOnce, sizeOf } from '../dom.js';

/**
 * The round's place in the run. A step moves only the cursor.
 * @type {View}
 */
export function timelineView(state) {
  const { replay, moment, chosen, span, showsCharts } = state;
  const chart = { replay, axis: axisOf(replay), span, style: styleOf(state), width: sizeOf(byId('lanes')).width };
  const layout = [chart.style, chart.width, span];
  paintOnce(byId('ruler'), layout, () => ruler(chart, storyOf(replay)));
  paintOnce(byId('lanes'), [...layout, chosen.join()], () => lanes(chart, chosen));
  paintOnce(byId('charts'), [...layout, showsCharts], () => (showsCharts ? charts(chart) : undefined));
  const into = moment.fold
    ? Number(1000n * (moment.round - replay.starts[moment.frame]) / moment.fold.rounds) / 1000
    : 0.5;
  const [left, right] = [xOf(chart, moment.frame), xOf(chart, moment.frame + 1)];
  const x = left + clamp(into, 0.08, 0.92) * (right - left);
  byId('cursor').style.transform = `translateX(${x * magnification()}px)`;
}
