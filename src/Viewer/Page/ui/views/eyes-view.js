// The chosen agents' own views. Their numbers and the verdict on their histories are the observer's, and stand outside.
/** @import { AgentNow } from '../../model/replay.js' */
/** @import { State } from '../../state/state.js' */
/** @import { View } from '../store.js' */
import { eyes } from '../../draw/eyes.js';
import { stateColour } from '../../draw/glyph.js';
import { believedMap } from '../../draw/map.js';
import { believedEdges } from '../../model/belief.js';
import { firstDifference } from '../../model/compare.js';
import { roughly } from '../../model/numbers.js';
import { mindRows, perceive, perceptionRows, routinesOf } from '../../model/perception.js';
import { agentIn } from '../../model/replay.js';
import { styleOf } from '../../state/state.js';
import { byId, isOutdated, link, make, paint, paintOnce, selectById } from '../dom.js';

/** @type {(element: HTMLElement) => HTMLElement[]} */
const partsOf = element => /** @type {HTMLElement[]} */ ([...element.children]);

/** @param {State} state */
function showPickers({ replay, chosen }) {
  const [first, second] = [selectById('agent'), selectById('other')];
  if (isOutdated(first, [replay])) {
    const options = (/** @type {string} */ prefix) => [...replay.agents.values()]
      .map(({ index, label }) => new Option(`${prefix}#${index}, label ${label}`, `${index}`));
    first.replaceChildren(...options(''));
    second.replaceChildren(new Option('compare with…', ''), ...options('and '));
  }
  first.value = `${chosen[0]}`;
  second.value = `${chosen[1] ?? ''}`;
}

/** @param {State} state */
function showDifference({ replay, chosen }) {
  const [one, other] = chosen.map(index => replay.agents.get(index));
  const element = byId('difference');
  element.hidden = !other;
  if (!one || !other || !isOutdated(element, [one, other])) return;
  const difference = firstDifference(replay, one, other);
  const labels = one.label === other.label ? '' : 'Their labels differ. ';
  if (difference) {
    const { round, why } = difference;
    const there = link(`#round=${round}&agent=${one.index}&with=${other.index}`, `round ${roughly(round)}`);
    element.replaceChildren(`${labels}What they perceive first differs in `, there, `: ${why}.`);
  } else {
    const same = one.woke === undefined ? 'Neither ever wakes.' : 'They perceive the same in every round.';
    element.replaceChildren(labels + same);
  }
}

/** @param {AgentNow} agent */
function routineRows(agent) {
  const rows = routinesOf(agent).flatMap(({ routine, place, source, locals }, depth) => [
    make('dt', '', depth === 0 ? 'waits in' : 'called by'),
    make(
      'dd',
      'routine',
      `${routine} `,
      make('small', '', place),
      ...(source === undefined ? [] : [make('code', 'source', source)]),
      ...locals.map(local => make('code', 'local', local))),
  ]);
  return agent.calls?.hasMore ? [...rows, make('dt', '', 'called by'), make('dd', '', 'further routines')] : rows;
}

/**
 * Fills a panel's elements and never replaces them, so that its list stays where it was scrolled to.
 * @param {State} state
 * @param {HTMLElement} panel
 * @param {AgentNow} agent
 */
function showAgent(state, panel, agent) {
  const { replay, moment, chosen } = state;
  const style = styleOf(state);
  const [sight, facts, mapHolder, code] = partsOf(panel);
  const perceived = perceive(moment, agent);
  const isBlind = typeof perceived === 'string';
  if (isBlind) sight.replaceChildren(make('p', 'empty', perceived));
  else paint(sight, eyes(style, perceived));
  const rows = [...(isBlind ? [] : perceptionRows(perceived, replay.recording.advice)), ...mindRows(moment, agent)];
  facts.replaceChildren(...rows.flatMap(([name, text, inFull]) => {
    const value = make('dd', '', text);
    if (inFull && inFull !== text) value.title = inFull;
    return [make('dt', '', name), value];
  }));
  code.replaceChildren(...routineRows(agent));
  code.hidden = !code.firstChild;
  const map = agent.mind?.map;
  const size = chosen.length > 1 ? { width: 140, height: 124 } : { width: 154, height: 220 };
  const colour = stateColour(style, agent.look.state ?? '');
  mapHolder.hidden = !map;
  paintOnce(
    mapHolder,
    [map, size.width, colour, style],
    () => map && believedMap(style.palette, colour, map, believedEdges(replay, map), size));
}

/** @type {View} */
export function eyesView(state) {
  const { moment, chosen, enlargesMeeting } = state;
  showPickers(state);
  showDifference(state);
  byId('main').classList.toggle('comparing', chosen.length > 1);
  byId('eyes').hidden = enlargesMeeting;
  if (!isOutdated(byId('eyes'), [moment, chosen, styleOf(state)])) return;
  partsOf(byId('eyes')).forEach((panel, rank) => {
    const agent = agentIn(moment, chosen[rank]);
    panel.hidden = !agent;
    if (agent) showAgent(state, panel, agent);
  });
}
