// One meeting as a sequence diagram: the agents' messages and, if every move went through them, the actors' too.
/** @import { Moment, PlacedMeeting, Replay } from '../model/replay.js' */
/** @import { Said, Turn } from '../model/types.js' */
/** @import { Style } from './glyph.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { clamp, counted, tidy } from '../model/numbers.js';
import { marksInWords } from '../model/perception.js';
import { agentIn } from '../model/replay.js';
import { chosenMark, glyph } from './glyph.js';
import { arrow, circle, fitted, group, pill, point, strokes, text, textWidth } from './shapes.js';

const MOST_LINES = 9;
const NARROWEST_COLUMN = 62;
const HEAD = 36;
const ROW = 21;
const SIZE = 11.5;

/** @typedef {number | 'barrier' | 'node'} Party */
/** @typedef {{kind: 'message' | 'call' | 'note' | 'decision', from: Party, to: Party[], text: string}} Row */

/**
 * @param {Moment} moment
 * @param {Turn} turn
 */
function answer(moment, turn) {
  const sight = agentIn(moment, turn.agent)?.sight;
  const port = sight?.leaves ?? sight?.tries;
  const standing = moment.breaksOff || !sight ? '' : port === undefined ? 'stay' : `move by port ${port}`;
  return turn.decision === undefined ? standing : tidy(turn.decision);
}

/** @type {(meeting: PlacedMeeting, turn: Turn, said: Said) => number[]} */
const receivers = (meeting, turn, said) =>
  (said.to === undefined ? meeting.present.filter(agent => agent !== turn.agent) : [said.to]);

/** @type {(moment: Moment, index: number, node: number) => boolean} */
function isOn(moment, index, node) {
  const agent = agentIn(moment, index);
  return agent?.node === node && !agent.look.isGone && agent.look.status !== 'absent';
}

/**
 * @param {Moment} moment
 * @param {PlacedMeeting} meeting
 * @param {boolean} showsActors
 * @returns {Row[]}
 */
function rowsOf(moment, meeting, showsActors) {
  const rows = meeting.turns.flatMap(turn => {
    const from = turn.agent;
    /** @type {Row[]} */
    const own = [
      ...turn.notes.map(({ name, value }) => /** @type {Row} */ ({
        kind: 'note', from, to: [], text: value ? `${name}: ${value}` : name,
      })),
      ...turn.sent.map(said => /** @type {Row} */ ({
        kind: 'message', from, to: showsActors ? ['node'] : receivers(meeting, turn, said), text: said.text,
      })),
    ];
    const [found, left] = [marksInWords(turn.found), marksInWords(turn.left)];
    if (left !== found) own.push({ kind: 'note', from, to: [], text: `leaves ${left}` });
    if (turn.omitted > 0) own.push({ kind: 'note', from, to: [], text: `${turn.omitted} more not recorded` });
    if (showsActors) {
      // Agents never address each other: the node relays what was sent in the exchange before.
      const relayed = meeting.turns.filter(earlier => earlier.exchange === turn.exchange - 1)
        .flatMap(earlier => earlier.sent.filter(said => receivers(meeting, earlier, said).includes(from)))
        .map(said => /** @type {Row} */ ({ kind: 'message', from: 'node', to: [from], text: said.text }));
      /** @type {Row} */
      const call = { kind: 'call', from: 'node', to: [from], text: turn.cause?.replaceAll('-', ' ') ?? 'your turn' };
      own.unshift(...(relayed.length > 0 ? relayed : [call]));
      own.push({ kind: 'call', from, to: ['node'], text: answer(moment, turn) });
    } else if (turn.decision !== undefined) {
      own.push({ kind: 'decision', from, to: [], text: answer(moment, turn) });
    }
    return own;
  });
  return showsActors && rows.length > 0
    ? [
      { kind: 'call', from: 'barrier', to: ['node'], text: 'play the round' },
      ...rows,
      { kind: 'call', from: 'node', to: ['barrier'], text: 'all decided' },
    ]
    : rows;
}

/**
 * @param {Replay} replay
 * @param {Style} style
 * @param {Moment} moment
 * @param {PlacedMeeting} meeting
 * @param {number[]} chosen These get a line, however many are there.
 * @param {number} width
 * @returns {Picture}
 */
export function sequence(replay, style, moment, meeting, chosen, width) {
  const { palette } = style;
  const { showsActors } = replay.recording.run;
  const all = rowsOf(moment, meeting, showsActors);
  const messages = all.filter(row => row.kind === 'message');
  const wanted = [
    ...chosen.filter(index => meeting.present.includes(index) || (!meeting.edge && isOn(moment, index, meeting.node))),
    ...messages.flatMap(row => (row.to.length === 1 ? [row.from, ...row.to] : [row.from])),
    ...all.map(row => row.from),
    ...meeting.present,
  ].filter(party => typeof party === 'number');
  const lines = clamp(Math.floor(width / NARROWEST_COLUMN), 4, MOST_LINES) - (showsActors ? 2 : 0);
  const agents = [...new Set(wanted)].slice(0, lines).sort((a, b) => a - b);
  /** @type {Party[]} */
  const parties = showsActors ? ['barrier', 'node', ...agents] : agents;
  const rows = all.filter(row => parties.includes(row.from) && (row.from !== 'node' || parties.includes(row.to[0])));
  const xOf = (/** @type {Party} */ party) => (parties.indexOf(party) + 0.5) * width / parties.length;
  const bottom = HEAD + Math.max(rows.length, 0.5) * ROW;

  /** @type {Shape[]} */
  const shapes = [
    strokes(
      parties.map(party => [point(xOf(party), 28), point(xOf(party), bottom)]),
      { stroke: palette.line, width: 1, dash: 3 }),
  ];
  for (const party of parties) {
    const at = point(xOf(party), 17);
    const agent = typeof party === 'number' ? agentIn(moment, party) : undefined;
    shapes.push(group({ party }, agent
      ? [
        ...(chosen.includes(agent.index) ? [chosenMark(style, agent.look.state, at, 9)] : []),
        ...glyph(style, agent, at, 9),
        text(point(at.x + 17, at.y), `#${party}`, { size: SIZE, anchor: 'start', fill: palette.muted }),
      ]
      : [
        pill(
          at,
          typeof party === 'number' ? `#${party}` : party,
          { size: SIZE, bold: true, fill: palette.ink },
          palette.faint),
      ]));
  }
  rows.forEach((row, at) => {
    const y = HEAD + (at + 0.5) * ROW;
    const ends = row.to.filter(party => parties.includes(party)).map(xOf);
    const xs = [xOf(row.from), ...ends];
    const unseen = row.to.length === 1 && ends.length === 0 ? ` (to #${row.to[0]})` : '';
    const words = fitted(row.text, SIZE, width - 30 - textWidth(unseen, SIZE)) + unseen;
    const half = textWidth(words, SIZE) / 2 + 12;
    const x = clamp((Math.min(...xs) + Math.max(...xs)) / 2, half, width - half);
    const isMessage = row.kind === 'message';
    const paint = { stroke: isMessage ? palette.accent : palette.muted, width: isMessage ? 1.8 : 1 };
    shapes.push(group({ row: row.kind, from: row.from, to: row.to.join(' ') }, row.to.length === 0 && !isMessage
      ? [
        pill(
          point(x, y),
          words,
          { size: SIZE, fill: row.kind === 'note' ? palette.paper : palette.ink },
          row.kind === 'note' ? palette.ink : palette.faint),
      ]
      : [
        circle(point(xs[0], y + 6), 2.2, { fill: paint.stroke }),
        ...ends.map(end => arrow(point(xs[0], y + 6), point(end, y + 6), paint)),
        text(point(x, y - 3), words, {
          size: SIZE, bold: isMessage, fill: isMessage ? palette.accent : palette.ink, halo: palette.paper,
        }),
      ], row.text));
  });

  const hidden = rows.length < all.length ? `, with ${counted(all.length - rows.length, 'row')} not drawn` : '';
  const remarks = [
    ...(moment.breaksOff ? ['the run fails before this round is over'] : []),
    ...(meeting.turns.length === 0 ? ['nobody here is asked to decide'] : []),
    ...(meeting.count > agents.length ? [`${counted(meeting.count - agents.length, 'more agent')} here${hidden}`] : []),
    ...(meeting.omittedTurns > 0 ? [`${counted(meeting.omittedTurns, 'turn')} not recorded`] : []),
  ].map((remark, at) => text(point(width / 2, bottom + 11 + 16 * at), remark, { size: SIZE, fill: palette.muted }));
  return { width, height: bottom + 6 + 16 * remarks.length, shapes: [...shapes, ...remarks] };
}
