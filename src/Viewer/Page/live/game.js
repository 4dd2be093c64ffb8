// The game in which the user is an agent. All that it draws comes from that agent's own glimpses.
/** @import { Perceived } from '../model/perception.js' */
/** @import { Feed } from './feed.js' */
/** @import { Live } from './live.js' */
/** @import { Game, Glimpse } from './live-types.js' */
import { eyes } from '../draw/eyes.js';
import { counted } from '../model/numbers.js';
import { byId, dataUnder, paint } from '../ui/dom.js';
import { asking, element, fill } from './fields.js';

const STATES = ['twin', 'bystander'];
const RULE = 'Your twin has your label and runs your algorithm: whenever you take a port, it takes the port with that '
  + 'number, or stays if its node has none. Two who pass each other in an edge notice nothing.';

/**
 * @param {Glimpse} glimpse
 * @param {number} clock
 * @returns {Perceived}
 */
function perceived({ degree, entry, moved, others }, clock) {
  return {
    label: '1',
    look: { status: 'awake', state: STATES[0], declares: false },
    sight: { degree, entry, moved, others: others.length, place: 0 },
    clock: BigInt(clock),
    occasion: 'active',
    peers: others.map(label => ({ label: `${label}`, look: { status: 'awake', state: STATES[label - 1] } })),
    heard: [],
    said: [],
    lacksTalk: false,
  };
}

/** @param {Glimpse} glimpse */
function inWords({ degree, entry, moved, others }) {
  const company = others.map(label => (label === 1 ? 'your twin' : `an agent with label ${label}`)).join(' and ');
  return [counted(degree, 'port'), moved && `came in by port ${entry}`, company ? `with ${company}` : 'alone']
    .filter(Boolean).join(', ');
}

const starters = () => [
  element('button', { id: 'start-game', class: 'main', ...asking('game/start') }, 'Play on a secret graph'),
  element('button', { id: 'start-own', ...asking('game/start', { own: true }) }, 'On my graph, from secret starts'),
];

const invitation = () => element(
  'section',
  { class: 'card invitation' },
  element('h1', {}, 'Be an agent'),
  element('p', {}, 'You wake on a node that has no name. You see its ports, the port by which you came, and who else '
    + 'is there. Somewhere in the graph is your twin. Get onto one node with it.'),
  element('p', {}, RULE),
  element('p', {}, 'Until you lift the curtain, the server tells this page nothing that your agent could not know. '
    + 'In some settings no moves will do.'),
  element('div', { class: 'chips' }, ...starters()));

/** @param {Game} game */
function table({ glimpses, ports, hasMet, isOver }) {
  const now = glimpses[glimpses.length - 1];
  const moves = Array.from({ length: now.degree }, (_, port) =>
    element('button', { 'data-port': port, 'disabled': isOver }, `Port ${port}`));
  const diary = glimpses.map((glimpse, clock) => element(
    'li',
    { value: clock + 1 },
    inWords(glimpse),
    clock < ports.length && element('b', {}, ports[clock] === null ? 'stayed' : `took port ${ports[clock]}`)));
  const state = hasMet ? 'You have found your twin.'
    : isOver ? 'You have no move left.' : `Round ${glimpses.length}: ${inWords(now)}.`;
  return [
    element(
      'section',
      { class: 'card' },
      element('div', { class: 'bar' }, element('h2', {}, 'All that you can see'), element('span', { class: 'hint' })),
      element('div', { id: 'glimpse' }),
      element('p', { id: 'game-state', role: 'status', class: hasMet ? 'won' : '' }, state),
      element(
        'div',
        { class: 'chips moves' },
        ...moves,
        element('button', { id: 'stay', disabled: isOver, ...asking('game/move') }, 'Stay'))),
    element(
      'section',
      { class: 'card' },
      element(
        'div',
        { class: 'bar' },
        element('h2', {}, 'All that you remember'),
        element('span', { class: 'hint' }),
        element('button', { id: 'lift', class: isOver ? 'main' : '', ...asking('game/lift') }, 'Lift the curtain')),
      element('p', { class: 'summary' }, RULE),
      element('ol', { id: 'diary' }, ...diary.reverse())),
  ];
}

/** @param {Game} game */
function reveal({ hasMet, ports, fewestMoves }) {
  const text = fewestMoves === undefined
    ? 'You could not have won: whatever ports you take, your twin is on another node.'
    : `${hasMet ? `You met after ${counted(ports.length, 'round')}` : 'You did not meet'}. `
      + `With the map in hand it takes ${counted(fewestMoves, 'round')}.`;
  return [element('p', {}, text), element('div', { class: 'chips' }, ...starters())];
}

/**
 * @param {Live} live
 * @param {Feed} feed
 */
export function showGame(live, feed) {
  live.views.push(() => {
    const { mode, palette, session: { game } } = live;
    if (mode !== 'agent') return;
    if (game?.isLifted) return fill(byId('reveal'), ...reveal(game));
    fill(byId('game'), ...(game ? table(game) : [invitation()]));
    if (!game) return;
    const clock = game.ports.length;
    paint(byId('glimpse'), eyes({ palette, states: STATES }, perceived(game.glimpses[clock], clock)));
    feed.nextRound = BigInt(clock + 1);
  });
  byId('game').onclick = event => {
    const port = dataUnder(event, 'port');
    if (port && !live.session.game?.isOver) live.act(() => live.change('game/move', { port }));
  };
}
