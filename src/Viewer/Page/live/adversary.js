// The adversary's panel, and its clicks on the graph.
/** @import { State } from '../state/state.js' */
/** @import { Feed } from './feed.js' */
/** @import { Child } from './fields.js' */
/** @import { Live } from './live.js' */
/** @import { Desk } from './live-types.js' */
/** @import { Offered, Offers } from './offers.js' */
import { distance, group, strokes } from '../draw/shapes.js';
import { edgeName } from '../model/meeting.js';
import { clamp, counted, roughly } from '../model/numbers.js';
import { remembered } from '../model/track.js';
import { stageOf } from '../state/state.js';
import { byId, dataUnder, make, paintOnce, selectById, spotIn } from '../ui/dom.js';
import { asking, editing, element, fill, pickField } from './fields.js';
import { rightsFields } from './model-form.js';
import { keyOf, offersIn } from './offers.js';
import { edgeAt } from './sketch.js';

const MOST_CHIPS = 40;
const MOST_CLICK_TRAVEL = 6;

const offersFor = remembered(offersIn);

/**
 * One kind of choice. Of a long list it keeps those that are chosen, since the rest can be clicked on the graph.
 * @template T
 * @param {keyof Offers} kind
 * @param {string} title
 * @param {Offered<T>[]} offered
 * @param {(item: T) => [value: string, ...words: Child[]]} describe
 * @param {(offer: Offered<T>) => boolean} matters
 * @param {string} [elsewhere] How to get at the rest, if not by that click.
 */
function row(kind, title, offered, describe, matters, elsewhere) {
  const listed = (offered.length > MOST_CHIPS ? offered.filter(matters) : offered).slice(0, MOST_CHIPS);
  const chips = listed.map(({ item, isOn, isLocked }) => {
    const [value, ...words] = describe(item);
    const attributes = { [`data-${kind}-chip`]: value, 'aria-pressed': `${isOn}`, 'disabled': isLocked };
    return element('button', attributes, ...words);
  });
  const note = offered.length === 0 ? 'no choice in this round'
    : listed.length < offered.length && (elsewhere ?? `click ${listed.length > 0 ? 'others ' : ''}on the graph`);
  return [
    element('span', {}, title),
    element('div', { class: `chips ${kind}` }, ...chips, note && element('small', {}, note)),
  ];
}

/** @type {(state: State, desk: Desk, offers: Offers) => Child[]} */
function choiceRows({ replay, chosen }, { rules }, { active, missing, crash }) {
  const agent = (/** @type {{index: number, label: string}} */ { index, label }) =>
    /** @type {[string, ...Child[]]} */ ([`${index}`, `#${index}`, element('small', {}, `label ${label.slice(0, 8)}`)]);
  const isAsync = rules.schedule === 'async';
  return [
    ...(rules.schedule === 'sync' ? [] : row(
      'active', isAsync ? 'Who acts' : 'Active', active, agent, ({ isOn }) => isOn === isAsync)),
    ...(rules['missing-edges'] === 'none' ? [] : row(
      'missing', 'Missing', missing, edge => [keyOf(edge), edgeName(replay, edge)], ({ isOn }) => isOn)),
    ...(rules.crashes === '0' ? [] : row(
      'crash', 'Crashes', crash, agent, ({ item, isOn }) => isOn || item.index === chosen[0],
      rules.schedule === 'sync' ? undefined : 'for another, look through its eyes')),
  ];
}

/** @type {(state: State, desk: Desk, measure: string) => Child[]} */
function searchRow({ moment }, { search }, measure) {
  const from = `The rounds before round ${roughly(moment.round)} stay as they are.`;
  const buttons = search?.isRunning ? [element('button', { id: 'stop-search', ...asking('stop-search') }, 'Stop')] : [
    element('button', { 'data-search': 'counterexample', 'title': from }, 'Find a counterexample'),
    element(
      'span',
      { class: 'segments' },
      element('button', { 'data-search': 'worst', 'title': from }, 'Worst continuation'),
      pickField({ 'id': 'measure', 'aria-label': 'What to make largest' }, measure, [
        ['rounds', 'in rounds'], ['epochs', 'in epochs'], ['moves', 'in moves'],
      ])),
  ];
  return [
    element('span', {}, 'Search'),
    element('div', { class: 'chips' }, ...buttons, element('p', { id: 'search', role: 'status' }, search?.text)),
  ];
}

const noChoice = () => element(
  'p',
  { class: 'chips no-choice' },
  'In this model the adversary has nothing to choose. Give it a right above, or',
  element('button', { id: 'try-example', ...asking('open', { example: 'dynamic-ring' }) }, 'try a dynamic ring'));

/** Lets the user make the adversary's choices in the round that is shown. */
export class AdversaryPanel {
  /**
   * @param {Live} live
   * @param {Feed} feed
   */
  constructor(live, feed) {
    this.live = live;
    this.feed = feed;
    this.measure = 'rounds';
    /** Whether this tab has started a search, and is to show what it finds. */
    this.awaitsSearch = false;
    this.layer = make('div', '');
    this.layer.id = 'offers';
    byId('ground').before(this.layer);
    byId('agents').before(byId('adversary'));
    live.views.unshift(() => this.watchSearch());
    live.views.push(() => this.draw());
    feed.views.push(() => this.draw());
    this.listen();
  }

  offers() {
    const [state, { desk }] = [this.feed.store?.state, this.live.session];
    const isOpen = this.live.mode === 'adversary' && state && desk && !desk.problem;
    return isOpen ? offersFor(state.replay, state.moment, desk.rules) : undefined;
  }

  draw() {
    const [state, { desk }, offers] = [this.feed.store?.state, this.live.session, this.offers()];
    if (this.live.mode !== 'adversary' || !state || !desk) return;
    const rows = offers ? choiceRows(state, desk, offers) : [];
    const isOver = state.moment.round === state.replay.lastRound && !this.feed.goesOn;
    const script = desk.chosenRounds > 0 && `a script of ${counted(desk.chosenRounds, 'round')}`;
    fill(
      byId('adversary'),
      element(
        'div',
        { class: 'bar' },
        element('h2', {}, `Choices in round ${roughly(state.moment.round)}`),
        element('span', { class: 'hint' }, script),
        element('button', { id: 'forget', disabled: desk.chosenRounds === 0, ...editing('forget-choices') }, 'Clear'),
        element('button', { id: 'next-round', class: 'main', disabled: isOver }, 'Next round')),
      element('div', { class: 'form rights' }, ...rightsFields(desk, 'right')),
      !offers ? undefined : rows.length === 0 && desk.agents.every(({ strategy }) => strategy === undefined)
        ? noChoice()
        : element('div', { class: 'choices' }, ...rows, ...searchRow(state, desk, this.measure)));

    const stage = stageOf(state);
    const wide = { stroke: this.live.palette.danger, width: clamp(stage.room / 6, 3, 14) };
    const edges = offers?.missing ?? [];
    paintOnce(this.layer, [stage, wide.stroke, edges.map(({ item }) => item).join()], () => ({
      ...stage.size,
      shapes: edges.map(({ item }) => group({ offer: keyOf(item) }, [strokes(stage.edge(...item), wide)])),
    }));
  }

  /**
   * Makes a choice if it is on offer by the time that earlier ones have been made.
   * @param {keyof Offers} kind
   * @param {string} value
   */
  choose(kind, value) {
    const { live, feed } = this;
    live.act(async () => {
      await feed.settled();
      feed.store?.set({ isPlaying: false });
      const [offers, { round }, agent] = [this.offers(), feed, Number(value)];
      if (kind === 'missing') {
        const edge = offers?.missing.find(({ item }) => keyOf(item) === value);
        if (edge) await live.change('choose', { round, missing: edge.item });
      } else if (offers?.[kind].some(({ item, isLocked }) => item.index === agent && !isLocked)) {
        const isTurn = kind === 'active' && live.session.desk?.rules.schedule === 'async';
        const active = isTurn ? [agent] : offers.active
          .filter(({ item, isOn }) => isOn !== (item.index === agent)).map(({ item }) => item.index);
        await live.change('choose', kind === 'crash' ? { round, crash: agent } : { round, active });
        if (isTurn) await this.goOn();
      }
      await feed.settled();
    });
  }

  async goOn() {
    const { feed } = this;
    await feed.settled();
    if (feed.goesOn || feed.round < (feed.store?.state.replay.lastRound ?? 0n)) await feed.show(feed.round + 1n);
  }

  watchSearch() {
    const { live, feed } = this;
    const search = live.session.desk?.search;
    if (!this.awaitsSearch || !search || search.isRunning) return;
    this.awaitsSearch = false;
    if (search.watchFrom === undefined) return;
    feed.nextRound = BigInt(search.watchFrom);
    live.act(() => feed.settled().then(() => feed.store?.set({ isPlaying: live.showsRun })));
  }

  listen() {
    const { live, feed } = this;
    byId('adversary').onchange = ({ target }) => {
      if (target === byId('measure')) this.measure = selectById('measure').value;
    };
    byId('adversary').onclick = event => {
      for (const kind of /** @type {const} */ (['active', 'missing', 'crash'])) {
        const value = dataUnder(event, `${kind}-chip`);
        if (value) this.choose(kind, value);
      }
      const search = dataUnder(event, 'search');
      if (event.target === byId('next-round')) live.act(() => this.goOn());
      if (!search) return;
      live.act(async () => {
        await live.change('search', { round: feed.round, wanted: search === 'worst' ? this.measure : search });
        this.awaitsSearch = true;
        live.show();
      });
    };

    // A press that travels pans the graph.
    const graph = byId('graph');
    graph.addEventListener('pointerdown', down => {
      const [from, agents] = [spotIn(graph, down), dataUnder(down, 'agents')];
      graph.addEventListener('pointerup', up => {
        const [state, rules] = [feed.store?.state, live.session.desk?.rules];
        if (!this.offers() || !state || down.shiftKey || distance(from, spotIn(graph, up)) > MOST_CLICK_TRAVEL) return;
        const edge = agents ? undefined : edgeAt(stageOf(state), from);
        if (agents) this.choose(rules?.schedule === 'sync' ? 'crash' : 'active', agents.split(' ')[0]);
        if (edge) this.choose('missing', keyOf(edge));
      }, { once: true });
    }, { capture: true });
  }
}
