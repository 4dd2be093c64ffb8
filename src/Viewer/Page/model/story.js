// What happens in a run, in words.
/** @import { AgentHistory, Fold, Moment, Replay } from './replay.js' */
import { edgeName, whereIs } from './meeting.js';
import { counted, grouped, listed, roughly } from './numbers.js';
import { addTo, lastAtMost, remembered } from './track.js';

const TWIN_LETTERS = 'αβγδεζηθκλμνξπρστφχψω';
const MOST_DEEDS = 4;
const KIND_NAMES = {
  event: 'events', wait: 'waits', message: 'rounds with messages', meeting: 'rounds with meetings',
  move: 'rounds of plain moves',
};

// What one agent does, and what several do.
const VERBS = {
  wake: ['wakes', 'wake'],
  become: ['becomes', 'become'],
  declare: ['declares', 'declare'],
  part: ['is no longer one of the twins', 'are no longer twins'],
  crashed: ['crashes', 'crash'],
  lost: ['is lost in a black hole', 'are lost in a black hole'],
};

/** @typedef {{verb: keyof typeof VERBS, object?: string, agents: number[], total: number}} Deed */

/** @param {number} twinClass */
export function twinName(twinClass) {
  return TWIN_LETTERS[twinClass % TWIN_LETTERS.length] + (Math.floor(twinClass / TWIN_LETTERS.length) || '');
}

/**
 * A fold's label: what happens, how often, and in what unit.
 * @param {Fold} fold
 */
export function foldWords({ rounds, period }) {
  const [verb, count, unit] = period === undefined
    ? ['waits', rounds, 'round']
    : ['the same step', rounds / period, 'more time'];
  return [verb, roughly(count), count === 1n ? unit : `${unit}s`];
}

/**
 * Whether a fold is worth stopping at.
 * @param {Fold | undefined} fold
 */
export function isLong(fold) {
  return fold !== undefined && (fold.period !== undefined || fold.rounds > 100n);
}

/**
 * @param {number[]} agents
 * @param {number} total How many they are, with those that are not recorded.
 */
export function names(agents, total = agents.length) {
  const first = [...agents].sort((a, b) => a - b).slice(0, 5);
  return agents.length === 0 ? counted(total, 'agent') : listed(first.map(index => `#${index}`), total);
}

/** @param {Deed} deed */
export function deedInWords({ verb, object, agents, total }) {
  return `${names(agents, total)} ${VERBS[verb][total === 1 ? 0 : 1]}${object === undefined ? '' : ` ${object}`}`;
}

/**
 * What the adversary does to a round, but for crashes, which are deeds.
 * @param {Replay} replay
 * @param {Moment} moment
 */
export function adversaryInWords(replay, { agents, missing, omittedMissing }) {
  const indices = (/** @type {(agent: typeof agents[0]) => unknown} */ wanted) =>
    agents.filter(wanted).map(agent => agent.index);
  const [idle, blocked] = [indices(agent => agent.sight.isIdle), indices(agent => agent.sight.tries !== undefined)];
  const active = indices(({ sight, look }) => sight.isArriving
    || (!sight.isIdle && (look.status === 'awake' || look.declares) && !['crashed', 'lost'].includes(look.fate ?? '')));
  const are = (/** @type {number} */ count) => (count === 1 ? 'is' : 'are');
  const total = missing.length + omittedMissing;
  const edges = listed(missing.slice(0, 4).map(ends => edgeName(replay, ends)), total);
  const arriving = agents.find(({ sight, look }) => sight.isArriving && !look.isGone);
  const isWhole = replay.agents.size === replay.recording.agentCount;
  return [
    idle.length > 0 && isWhole
      && (active.length > 0 ? `only ${names(active)} ${are(active.length)} active` : 'nobody is active'),
    total > 0 && `${total === 1 ? 'edge' : 'edges'} ${edges} ${are(total)} missing`,
    arriving && `#${arriving.index} arrives on node ${replay.nameOf(arriving.node)}`,
    blocked.length > 0 && `${names(blocked)} ${are(blocked.length)} blocked`,
  ].filter(words => typeof words === 'string');
}

/** @param {string[]} clauses */
export function sentence(clauses) {
  const joined = clauses.join('; ');
  return joined && `${joined[0].toUpperCase()}${joined.slice(1)}.`;
}

/** The events of a run: who wakes, changes state, declares, crashes or parts from a twin, and the folds. */
export class Story {
  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    /** @type {Map<number, [Deed['verb'], string | undefined, number][]>} By frame: what is done, and by whom. */
    this.deeds = new Map();
    for (const agent of replay.agents.values()) this.readDeeds(agent);
    const marked = new Set([0, replay.lastFrame, ...this.deeds.keys()]);
    for (const [frame, fold] of replay.folds) if (isLong(fold)) marked.add(frame);
    this.eventFrames = [...marked].sort((a, b) => a - b);
    this.meetingFrames = [...replay.meetings].filter(([, meetings]) => meetings.some(meeting => meeting.count > 1))
      .map(([frame]) => frame);
  }

  /** @param {AgentHistory} agent */
  readDeeds(agent) {
    const { replay } = this;
    /** @type {(round: bigint, verb: Deed['verb'], object?: string) => void} */
    const add = (round, verb, object) => {
      const frame = lastAtMost(replay.starts, round);
      if (replay.starts[frame] === round) addTo(this.deeds, frame, [verb, object, agent.index]);
    };
    if (agent.woke !== undefined) add(agent.woke, 'wake');
    agent.look.values.forEach(({ next, declares, fate }, at) => {
      const frame = agent.look.frames[at];
      if (next !== undefined) add(replay.starts[frame], 'become', next);
      if (declares) add(replay.starts[frame], 'declare');
      // After a gap it may have met its fate in any of the rounds that are left out.
      const isNew = fate !== agent.look.values[at - 1]?.fate && (frame === 0 || replay.gapAfter(frame - 1) === 0n);
      if (isNew && (fate === 'crashed' || fate === 'lost')) add(replay.starts[frame], fate);
    });
    agent.twinRounds.slice(1).forEach((round, at) => add(round, 'part', twinName(agent.twinClasses[at] ?? 0)));
  }

  /**
   * What is done in a played round. The census counts those who are not recorded too.
   * @param {number} frame
   * @returns {Deed[]}
   */
  deedsIn(frame) {
    /** @type {Map<string, Deed>} */
    const deeds = new Map();
    /** @type {(verb: Deed['verb'], object?: string) => Deed} */
    const deedOf = (verb, object) => {
      const deed = deeds.get(`${verb} ${object}`) ?? { verb, object, agents: [], total: 0 };
      deeds.set(`${verb} ${object}`, deed);
      return deed;
    };
    for (const [verb, object, agent] of this.deeds.get(frame) ?? []) deedOf(verb, object).agents.push(agent);
    const { waking, declaring, becoming } = this.replay.census.at(frame);
    if (this.replay.agents.size < this.replay.recording.agentCount) {
      deedOf('wake').total = waking;
      deedOf('declare').total = declaring;
      for (const [state, count] of Object.entries(becoming)) deedOf('become', state).total = count;
    }
    return [...deeds.values()].map(deed => ({ ...deed, total: Math.max(deed.total, deed.agents.length) }))
      .filter(deed => deed.total > 0);
  }

  /**
   * One line on a moment.
   * @param {Moment} moment
   */
  tell(moment) {
    const { replay } = this;
    const { fold, frame, round, original } = moment;
    if (moment.breaksOff) return 'The run fails in this round, which is shown as far as it got.';
    if (fold?.period !== undefined) {
      return `A jump: ${foldWords(fold).join(' ')}, ${counted(fold.period, 'round')} each. `
        + `Facts, notes and messages are those of round ${roughly(original)}, which this one repeats.`;
    }
    if (fold) {
      const offset = round - replay.starts[frame];
      const edges = replay.recording.model.missingEdges === 'none' ? '' : ' Missing edges are not recorded meanwhile.';
      const over = offset === 0n ? '' : `; ${roughly(offset)} of them ${offset === 1n ? 'is' : 'are'} over`;
      return `Everybody ${foldWords(fold).join(' ')}${over}.${edges}`;
    }
    const deeds = this.deedsIn(frame);
    const told = deeds.slice(0, MOST_DEEDS).map(deedInWords);
    if (deeds.length > MOST_DEEDS) told.push(`${deeds.length - MOST_DEEDS} more changes`);
    const met = told.length > 0 ? [] : moment.meetings.filter(meeting => meeting.count > 1);
    told.push(...met.slice(0, 2)
      .map(meeting => `${names(meeting.present, meeting.count)} are together ${whereIs(replay, meeting)}`));
    return sentence([...adversaryInWords(replay, moment), ...told]);
  }
}

export const storyOf = remembered((/** @type {Replay} */ replay) => new Story(replay));

/**
 * All that the recording leaves out of the run as a whole; empty if nothing.
 * @param {Replay} replay
 */
export function omissions({ recording, agents }) {
  const lines = [];
  if (recording.kept.some(({ seen, kept }) => kept < seen)) {
    const shares = recording.kept.filter(({ seen }) => seen > 0).reverse()
      .map(({ kind, seen, kept }) =>
        `${kept < seen ? `${grouped(kept)} of` : 'all'} ${grouped(seen)} ${KIND_NAMES[kind]}`);
    lines.push(`Thinned to stay under ${recording.budget / 1e6} MB. Kept: ${shares.join(', ')}.`);
  }
  if (agents.size < recording.agentCount) {
    lines.push(`${grouped(agents.size)} of ${grouped(recording.agentCount)} agents are recorded, and drawn; `
      + 'the charts count all.');
  }
  if (!recording.graph.places) lines.push('The graph is too large to draw whole.');
  if (recording.omitsMarks) lines.push('Boards and pebbles are recorded only for the first nodes that had any.');
  return lines;
}
