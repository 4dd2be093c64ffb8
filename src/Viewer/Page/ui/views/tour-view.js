/** @import { View } from '../store.js' */
import { evidence, loopName } from '../../model/lasso.js';
import { roughly } from '../../model/numbers.js';
import { tourOf } from '../../model/tour.js';
import { stopBeyond } from '../../state/travel.js';
import { byId, isOutdated, make } from '../dom.js';

/**
 * The moments that matter, and the sentence of the one that is shown.
 * @type {View}
 */
export function tourView(state) {
  const { replay, moment } = state;
  const [stops, list] = [tourOf(replay), byId('stops')];
  if (isOutdated(list, [replay])) {
    list.replaceChildren(...stops.map((stop, at) => {
      const button = make('button', '', make('b', '', `${at + 1}`), make('span', '', stop.title));
      button.dataset.stop = `${at}`;
      button.title = button.ariaLabel = `${stop.title}, round ${roughly(stop.round)}`;
      return button;
    }));
  }
  const current = stops.find(stop => stop.round === moment.round);
  stops.forEach((stop, at) => list.children[at].setAttribute('aria-current', String(stop === current)));
  const next = stopBeyond(state, 1);
  const coming = next ? `Next: ${next.title.toLowerCase()}, in round ${roughly(next.round)}.` : 'No moment is left.';
  byId('sentence').textContent = current?.text ?? coming;
  byId('tour').className = `card ${current?.title === 'Error' ? 'error' : current ? '' : 'between'}`;
}

/**
 * Why a lasso's loop is fair.
 * @type {View}
 */
export function lassoView({ replay }) {
  const [{ lasso }, element] = [replay.recording, byId('lasso')];
  element.hidden = !lasso;
  if (!lasso || !isOutdated(element, [replay])) return;
  const { isFair, lines } = evidence(replay, lasso);
  element.replaceChildren(
    make('h2', '', `The loop of ${loopName(lasso)} is ${isFair ? 'fair' : 'not fair'}`),
    make('ul', '', ...lines.map(line => make('li', '', line))));
}
