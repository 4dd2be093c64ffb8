// What one agent can know in a round. No node, index, round or fate of another agent gets past `perceive`.
/** @import { AgentNow, Moment } from './replay.js' */
/** @import { Look, Marks, Sight } from './types.js' */
import { crowdOf, meetingOf } from './meeting.js';
import { counted, exactly, roughly, tidy } from './numbers.js';
import { agentIn } from './replay.js';
import { addTo } from './track.js';

const MOST_PEERS = 40;
const MOST_PEERS_WITH_SENIORITY = 4;

/** @typedef {Pick<Look, 'status' | 'state' | 'shown'>} Appearance */
/** @typedef {{label: string, look: Appearance, seniority?: bigint, arrivedBy?: number, blockedAt?: number}} Peer */

/**
 * @typedef {object} Perceived
 * @property {string} label
 * @property {Pick<Look, 'status' | 'state' | 'shown' | 'next' | 'declares' | 'carried'>} look
 * @property {Omit<Sight, 'leaves' | 'tries' | 'inside' | 'isIdle' | 'isArriving'>} sight
 * @property {bigint} clock
 * @property {number} [takes] The port that it takes. It learns only later whether the edge was there.
 * @property {'active' | 'hearing' | 'in an edge' | 'failing'} occasion
 * @property {Peer[]} peers In the order in which it sees them.
 * @property {Marks} [found]
 * @property {Marks} [left]
 * @property {{from?: string, text: string}[]} heard
 * @property {string[]} said
 * @property {boolean} lacksTalk Whether it may have heard or said more than is recorded.
 * @property {string} [decision]
 */

/** @typedef {[name: string, text: string, inFull?: string]} Row */

/** @type {(agent: AgentNow) => string} */
const labelSeen = agent => agent.look.shownLabel ?? agent.label;

/**
 * @param {AgentNow} agent
 * @returns {Peer}
 */
function asPeer(agent) {
  const { look, sight, seniority } = agent;
  return {
    label: labelSeen(agent),
    // A declaration of this same round is not seen yet.
    look: { status: look.declares ? 'awake' : look.status, state: look.state, shown: look.shown },
    seniority,
    arrivedBy: sight.moved ? sight.entry : undefined,
    blockedAt: sight.blockedAt,
  };
}

/**
 * Why an agent perceives nothing in a round, if it does not.
 * @param {AgentNow} agent
 * @param {boolean} isAsked
 */
function whyBlind({ look, sight, clock }, isAsked) {
  if (look.fate === 'crashed') return 'It has crashed, and perceives nothing.';
  if (look.fate === 'lost') return 'It is lost, and perceives nothing.';
  if (clock === undefined) return `It is ${look.status}, and perceives nothing.`;
  if (look.status === 'declared' && !look.declares) return 'It has declared, and perceives nothing more.';
  return (sight.isIdle || sight.inside || sight.isArriving) && !isAsked
    ? `No time passes for it: its clock stands at ${roughly(clock)}, and nothing will tell it for how long.`
    : undefined;
}

/**
 * Takes from a moment what one agent perceives, and nothing else.
 * @param {Moment} moment
 * @param {AgentNow} agent
 * @returns {Perceived | string} A sentence, if it perceives nothing.
 */
export function perceive(moment, agent) {
  const meeting = meetingOf(moment, agent);
  const turns = meeting?.turns ?? [];
  const own = turns.filter(turn => turn.agent === agent.index && turn.cause !== undefined);
  const spoken = turns.filter(turn => turn.agent === agent.index).flatMap(turn => turn.sent);
  const blind = whyBlind(agent, own.length > 0);
  if (blind) return blind;
  const company =
    meeting?.edge ? meeting.present.flatMap(index => agentIn(moment, index) ?? []) : crowdOf(moment, agent);
  const { status, state, shown, next, declares, carried } = agent.look;
  const { degree, entry, exit, moved, others, place, blockedAt, closed, leaves, tries, isIdle } = agent.sight;
  const occasion = moment.breaksOff ? 'failing' : meeting?.edge ? 'in an edge' : isIdle ? 'hearing' : 'active';
  return {
    label: agent.label,
    look: { status, state, shown, next, declares, carried },
    sight: { degree, entry, exit, moved, others: meeting?.edge ? meeting.count - 1 : others, place, blockedAt, closed },
    clock: agent.clock ?? 0n,
    takes: occasion === 'active' ? leaves ?? tries : undefined,
    occasion,
    peers: company.filter(other => other !== agent).map(asPeer),
    found: own[0]?.found,
    left: own.at(-1)?.left,
    heard: turns.filter(turn => turn.agent !== agent.index).flatMap(turn => {
      const sender = agentIn(moment, turn.agent);
      return turn.sent.filter(said => (said.to ?? agent.index) === agent.index)
        .map(said => ({ from: sender && labelSeen(sender), text: said.text }));
    }),
    said: spoken.map(said => said.text),
    lacksTalk: meeting
      ? meeting.omittedTurns > 0 || turns.some(turn => turn.omitted > 0)
      : moment.omittedMeetings > 0 && others > 0,
    decision: own.flatMap(turn => (turn.decision === undefined || turn.decision === 'continue' ? [] : [turn.decision]))
      .pop(),
  };
}

/**
 * A line for each kind of peer: those who differ only in their labels share one.
 * @param {Perceived} perceived
 */
function peerLines({ peers, sight }) {
  /** @type {Map<string, string[]>} */
  const kinds = new Map();
  for (const { label, look, seniority, arrivedBy, blockedAt } of peers.slice(0, MOST_PEERS)) {
    const tellsAge = seniority && peers.length <= MOST_PEERS_WITH_SENIORITY;
    const traits = [
      `${look.state}${tellsAge ? ` for ${counted(seniority, 'round')}` : ''}`,
      look.status === 'declared' && 'has declared',
      arrivedBy !== undefined && `by\u00a0port\u00a0${arrivedBy}`,
      blockedAt !== undefined && `blocked at port\u00a0${blockedAt}`,
      look.shown !== undefined && `shows ${look.shown}`,
    ];
    addTo(kinds, traits.filter(Boolean).join(', '), label);
  }
  const unlisted = sight.others - Math.min(peers.length, MOST_PEERS);
  return [
    ...[...kinds].map(([traits, labels]) => `label${labels.length > 1 ? 's' : ''} ${labels.join(' ')}, ${traits}`),
    ...(sight.others === 0 ? ['nobody'] : unlisted > 0 ? [`${kinds.size > 0 ? 'and ' : ''}${unlisted} more`] : []),
  ];
}

/** @param {Marks | undefined} marks */
export function marksInWords(marks) {
  if (!marks) return undefined;
  const { board, pebbles } = marks;
  return [board !== undefined && `“${board}” on the board`, pebbles > 0 && counted(pebbles, 'pebble')]
    .filter(Boolean).join(' and ') || 'no mark';
}

/** @param {Perceived} perceived */
function actOf({ look, takes, occasion }) {
  const becomes = look.next === undefined ? '' : `becomes ${look.next}`;
  const act = look.declares ? 'declares' : takes === undefined ? 'stays' : `takes port ${takes}`;
  return [occasion === 'active' && act, becomes].filter(Boolean).join(', ') || undefined;
}

/** @type {(name: string, ...lines: (string | false | undefined)[]) => Row[]} */
const rows = (name, ...lines) =>
  lines.filter(line => typeof line === 'string').map((line, at) => [at === 0 ? name : '', line]);

/**
 * What it perceives and does, in words.
 * @param {Perceived} perceived
 * @param {string} advice
 * @returns {Row[]}
 */
export function perceptionRows(perceived, advice) {
  const { label, look, sight, clock, occasion, heard, said, decision } = perceived;
  const [found, left] = [marksInWords(perceived.found), marksInWords(perceived.left)];
  const way = sight.entry === undefined
    ? 'has never moved'
    : `port ${sight.entry}${sight.moved ? '' : ', a while ago'}`;
  const saysMore = decision !== undefined && (occasion !== 'active' || decision.startsWith('wait '));
  const missing = sight.closed?.length ? `; no edge at ${sight.closed.join(', ')}` : '';
  return [
    ['I am', `label ${label}, ${look.state}`],
    ['my clock', roughly(clock), String(clock)],
    ...rows('advice', advice !== '' && `${advice.length === 1 ? 'the bit' : 'the bits'} ${advice}`),
    ['I see', occasion === 'in an edge' ? 'no node' : counted(sight.degree, 'port') + missing],
    ...rows('came by', occasion !== 'in an edge' && way),
    ...rows('set out by', occasion !== 'in an edge' && sight.moved && `port ${sight.exit}`),
    ...rows('blocked at', sight.blockedAt !== undefined && `port ${sight.blockedAt}`),
    ...rows('with me', ...peerLines(perceived)),
    ...rows('I find', found),
    ...rows('I leave', left !== found && left),
    ...rows('I carry', Boolean(look.carried) && counted(look.carried ?? 0, 'pebble')),
    ...rows('I show', look.shown),
    ...rows('I hear', ...heard.map(({ from, text }) => `“${text}”${from === undefined ? '' : ` from label ${from}`}`)),
    ...rows('I say', ...said.map(text => `“${text}”`)),
    ...rows('not recorded', perceived.lacksTalk && 'some of the talk here'),
    ...rows('decision', actOf(perceived), saysMore && tidy(decision)),
  ];
}

/**
 * What its protocol says that it has in mind.
 * @param {Moment} moment
 * @param {AgentNow} agent
 * @returns {Row[]}
 */
export function mindRows(moment, { mind }) {
  if (!mind) return [];
  const age =
    mind.stale ? 'as in an earlier round:' : moment.original !== moment.round && 'as in an earlier repetition:';
  return [
    ...rows('in mind', age, mind.omittedFacts > 0 && `${counted(mind.omittedFacts, 'fact')} not recorded`),
    ...mind.facts.map(({ name, value }) => /** @type {Row} */ ([name, exactly(value), value])),
  ];
}

/**
 * Where a sequential agent waits, from its innermost routine outwards.
 * @param {AgentNow} agent
 */
export function routinesOf({ calls, locals }) {
  return (calls?.innermost ?? []).map(({ routine, line }, depth) => ({
    routine,
    place: line ? `${line.file}:${line.number}` : 'compiled without symbols',
    source: line?.text,
    locals: (locals?.[depth] ?? []).map(({ name, value }) => `${name} = ${value}`),
  }));
}
