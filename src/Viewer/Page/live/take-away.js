// The run as a scenario, as a replay page, or as a figure.
/** @import { Feed } from './feed.js' */
/** @import { Live } from './live.js' */
import { roughly } from '../model/numbers.js';
import { byId, dataUnder, dialogById, download } from '../ui/dom.js';
import { checkField, element, fill } from './fields.js';
import { ask } from './server.js';

/** @type {(kind: string, name: string, words: string, isOffered?: boolean) => HTMLElement} */
const way = (kind, name, words, isOffered = true) => element(
  'div',
  { class: 'way' },
  element('button', { 'data-export': kind, 'disabled': !isOffered }, name),
  element('p', {}, words));

/**
 * @param {Live} live
 * @param {bigint} last The round with which the run is cut, if it is.
 * @param {boolean} isEndless
 */
function offerExports({ session: { desk, game } }, last, isEndless) {
  const isStale = desk?.file?.errors.length && desk.rules.protocol === desk.file.name;
  const scenario = game ? 'A game has none, since its protocol is you.'
    : 'The setting with all your choices, from which “gather run” plays the very same run.'
      + (isStale ? ` It names ${desk.file?.name}, which is no longer the version that you see: mend that first.` : '');
  fill(
    byId('exports'),
    way('scenario', 'Scenario', scenario, !game),
    way('page', 'Replay page', 'One HTML file that replays the run offline, and opens at this round.'),
    way('figure', 'Figure', 'This moment, as SVG or TikZ.'),
    checkField({ id: 'until' }, isEndless, `End the run with round ${roughly(last)}`
      + (isEndless ? '. No end of its own is in sight.' : '')));
}

/**
 * @param {Live} live
 * @param {Feed} feed
 */
export function listenToTakeAway(live, feed) {
  const dialog = dialogById('take-away');
  // A loop is kept whole, and with a second pass that shows it to be one.
  const lastRound = () => {
    const { from = 1, to = 0 } = feed.store?.state.replay.recording.lasso ?? {};
    return feed.round > 2 * to - from + 1 ? feed.round : BigInt(2 * to - from + 1);
  };
  byId('take').onclick = () => live.act(async () => {
    if (!live.showsRun) live.open('play');
    await feed.settled();
    feed.store?.set({ isPlaying: false });
    offerExports(live, lastRound(), feed.goesOn && !await ask('ends'));
    dialog.showModal();
  });
  dialog.onclick = event => {
    const [kind, { round }] = [dataUnder(event, 'export'), feed];
    if (!kind) return;
    const until = /** @type {HTMLInputElement} */ (byId('until')).checked ? lastRound() : undefined;
    dialog.close();
    const name = kind === 'page' ? 'run.html' : 'scenario.json';
    if (kind === 'figure') feed.store?.update(state => ({ ...state, dialog: 'figures', figurePart: state.picture }));
    else live.act(async () => download(name, await ask(kind, { round, until })));
  };
}
