// The forms beside the drawing board, and the verdict under it.
/** @import { Canvas } from './canvas.js' */
/** @import { Child } from './fields.js' */
/** @import { Live } from './live.js' */
/** @import { Desk } from './live-types.js' */
import { counted } from '../model/numbers.js';
import { pairsOf } from '../model/replay.js';
import { byId } from '../ui/dom.js';
import { asking, checkField, editing, element, fill, labelled, pickField, textField } from './fields.js';
import { modelFields, protocolFields } from './model-form.js';

const MOST_FILE_BYTES = 3 << 20;
const MOST_PORTS = 64;

/** @type {(title: string, beside: Child[], ...children: Child[]) => HTMLElement} */
const card = (title, beside, ...children) => element(
  'section',
  { class: 'card' },
  element('div', { class: 'bar' }, element('h2', {}, title), element('span', { class: 'hint' }), ...beside),
  ...children);

/** @type {(...children: Child[]) => HTMLElement} */
const form = (...children) => element('div', { class: 'form' }, ...children);

/** @param {Desk} desk */
function startCard({ generators, examples }) {
  const generator = { 'id': 'generator', 'list': 'generators', 'data-key': 'generator', 'placeholder': 'ring:12' };
  const example = { 'id': 'example', 'data-key': 'example', ...asking('open') };
  return card('Start from', [], form(
    labelled('A generator', textField({ ...generator, ...asking('open') }, '')),
    labelled('An example', pickField(example, '', [['', 'choose…'], ...examples])),
    labelled('A graph or a scenario', element('button', { id: 'browse' }, 'Open a file…')),
    element('input', { id: 'upload', type: 'file', hidden: true }),
    element('datalist', { id: 'generators' }, ...generators.map(value => element('option', { value })))));
}

/** @param {Desk} desk */
function agentsCard({ agents, graph, offer }) {
  const rows = agents.flatMap(({ label, node, wake, strategy }, agent) => {
    const cell = (/** @type {string} */ edit, /** @type {string} */ words) =>
      ({ 'id': `${edit}-${agent}`, 'aria-label': `${words} of agent ${agent}`, ...editing(edit, { agent }) });
    return [
      element('span', {}, `#${agent}`),
      textField(cell('label', 'Label'), label),
      textField(
        { 'id': `node-${agent}`, 'aria-label': `Node of agent ${agent}`, 'data-node-of': agent },
        graph.nodes[node].name),
      textField({ ...cell('wake', 'Wake round'), placeholder: 'when visited' }, wake),
      pickField(cell('strategy', 'Conduct'), strategy ?? '', [['', 'correct'], ...offer?.strategies ?? []]),
      element('button', { ...cell('remove-agent', 'Removal'), class: 'icon' }, '×'),
    ];
  });
  const free = graph.nodes.find(({ id }) => !agents.some(agent => agent.node === id))?.id ?? 0;
  const headings = ['', 'label', 'node', 'wakes in round', 'conduct', ''].map(words => element('small', {}, words));
  return card(
    'Agents',
    [element('button', { id: 'add-agent', ...editing('add-agent', { node: free }) }, 'Add an agent')],
    element('div', { id: 'team' }, ...(agents.length > 0 ? headings : []), ...rows));
}

/**
 * @param {Desk} desk
 * @param {number | undefined} node
 */
function nodeCard({ graph, blackHoles, boards, pebbles, offer }, node) {
  /** @type {(known: {id: number, name: string}) => [string, string]} */
  const named = ({ id, name }) => [`${id}`, `node ${name}`];
  const picker = pickField(
    { 'id': 'node', 'aria-label': 'Node' },
    `${node ?? ''}`,
    [['', 'node…'], ...graph.nodes.map(named)]);
  const shuffle = element('button', { id: 'shuffle', title: 'Renumber the ports of every node' }, 'Shuffle all');
  if (node === undefined) return card('Ports and marks', [picker, shuffle]);
  const { links, degree } = graph.nodes[node];
  const numbers = Array.from({ length: degree }, (_, port) => `${port}`);
  const ports = pairsOf(links).slice(0, MOST_PORTS).map(([other], port) => element(
    'div',
    { class: 'field' },
    element('span', {}, `Port to node ${graph.nodes[other].name}`),
    element(
      'div',
      { class: 'pair' },
      pickField(
        { 'id': `port-${port}`, 'aria-label': 'Port', 'data-key': 'other', ...editing('swap-ports', { node, port }) },
        `${port}`,
        numbers),
      element(
        'button',
        { 'class': 'icon', 'aria-label': 'Remove the edge', ...editing('remove-edge', { node, other }) },
        '×'))));
  const mark = (/** @type {string} */ edit, /** @type {number | undefined} */ value) =>
    textField({ id: edit, placeholder: 'none', ...editing(edit, { node }) }, `${value ?? ''}`);
  return card('Ports and marks', [picker, shuffle], form(
    ...ports,
    degree > MOST_PORTS && element('small', {}, `and ${counted(degree - MOST_PORTS, 'more port')}`),
    labelled('Pebbles', mark('pebbles', pebbles[node])),
    (offer?.usesBoards || node in boards) && labelled('Whiteboard', mark('board', boards[node])),
    checkField({ id: 'black-hole', ...editing('black-hole', { node }) }, blackHoles.includes(node), 'A black hole')));
}

/** @param {Desk} desk */
function verdict({ problem, unmet, team, graph, agents }) {
  const size = `${counted(graph.nodeCount, 'node')}, ${counted(graph.edgeCount, 'edge')}, `
    + counted(agents.length, 'agent');
  const gatherable = team && (team.isGatherable
    ? `The team ${team.text} is gatherable.`
    : `The team ${team.text} is not gatherable: ${team.symmetryIndex} divides the count of each label.`);
  return [
    element(
      'div',
      {},
      element('b', { id: 'legality' }, problem ? `Not legal: ${problem}.` : `Legal: ${size}.`),
      element('span', { id: 'gatherable', class: team?.isGatherable ? '' : 'warning' }, gatherable),
      unmet && element('span', { class: 'warning' }, `The protocol's precondition ${unmet} does not hold.`)),
    element('button', { 'class': 'main', 'data-mode': 'play', 'disabled': Boolean(problem) }, 'Play'),
  ];
}

/** @type {(live: Live, canvas: Canvas, field: HTMLInputElement | HTMLSelectElement) => void} */
function changed(live, canvas, field) {
  const { id, value, dataset: { nodeOf } } = field;
  const file = field instanceof HTMLInputElement && field.files?.[0];
  if (id === 'node') canvas.select(value ? Number(value) : undefined);
  if (id === 'generator') field.blur();
  if (nodeOf) {
    live.act(() => {
      const node = live.session.desk?.graph.nodes.find(({ name }) => name === value.trim());
      if (!node) throw new Error(`There is no node “${value}”.`);
      return live.change('edit', { edit: 'move-agent', agent: nodeOf, node: node.id });
    });
  }
  if (file) {
    live.act(async () => {
      if (file.size > MOST_FILE_BYTES) throw new Error(`${file.name} is larger than ${MOST_FILE_BYTES >> 20} MB.`);
      await live.change('open', { name: file.name, text: await file.text() });
    });
  }
}

/**
 * @param {Live} live
 * @param {Canvas} canvas
 */
export function showBuildForms(live, canvas) {
  live.views.push(() => {
    const { mode, session: { desk } } = live;
    if (mode !== 'build' || !desk) return;
    byId('verdict').className = desk.problem ? 'illegal' : '';
    fill(byId('verdict'), ...verdict(desk));
    fill(
      byId('forms'),
      startCard(desk),
      nodeCard(desk, canvas.selected),
      agentsCard(desk),
      card('Protocol', [], element('p', { class: 'summary' }, desk.offer?.summary), form(...protocolFields(desk))),
      card('Model', [], form(...modelFields(desk))));
  });
  byId('forms').onchange = ({ target }) => {
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) changed(live, canvas, target);
  };
  byId('forms').onclick = ({ target }) => {
    if (target === byId('browse')) byId('upload').click();
    if (target === byId('shuffle')) canvas.edit('shuffle-ports', { value: Math.floor(Math.random() * 2 ** 32) });
  };
}
