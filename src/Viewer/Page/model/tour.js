// The few moments of a run that matter, each with a sentence. They follow from the run, whatever its protocol.
/** @import { Moment, PlacedMeeting, Replay } from './replay.js' */
/** @import { Deed, Story } from './story.js' */
import { firstDifference, mostAlike } from './compare.js';
import { evidence, loopName } from './lasso.js';
import { lookAlike } from './look-alike.js';
import { edgeName, whereIs } from './meeting.js';
import { counted, listed, roughly } from './numbers.js';
import { adversaryInWords, deedInWords, foldWords, isLong, names, sentence, storyOf, twinName } from './story.js';
import { remembered } from './track.js';

const MOST_STOPS = 9;
const MOST_CHANGES = 3;
const MOST_KEPT = 2;
const LONGEST_SHARED = 190;

/** @typedef {{round: bigint, title: string, text: string, agents: number[]}} Stop */

/** @param {import('./types.js').Run} run */
function endingOf({ outcome }) {
  return outcome === 'failed' ? 'fails'
    : outcome === 'round-limit' ? 'reaches its round limit'
    : `ends as “${outcome.replaceAll('-', ' ')}”`;
}

/**
 * @param {Story} story
 * @param {number} frame
 * @param {(deed: Deed) => boolean} wanted
 */
function told(story, frame, wanted) {
  const deeds = story.deedsIn(frame).filter(wanted).slice(0, 3);
  return { text: sentence(deeds.map(deedInWords)), agents: deeds[0]?.agents.slice(0, 1) ?? [] };
}

/**
 * The first recorded frame with a deed.
 * @param {Story} story
 * @param {Deed['verb']} verb
 * @param {string} [object]
 */
function firstFrameOf(story, verb, object) {
  return story.eventFrames.find(frame =>
    story.deeds.get(frame)?.some(deed => deed[0] === verb && (object === undefined || deed[1] === object)));
}

/** @type {(story: Story) => Stop[]} */
function start(story) {
  const { replay } = story;
  const frame = firstFrameOf(story, 'wake') ?? 0;
  const { agents } = replay.nearest(replay.starts[frame]);
  const twinClass = agents.find(agent => agent.twinClass !== undefined)?.twinClass;
  const twins = agents.filter(agent => agent.twinClass === twinClass).map(agent => agent.index);
  const woken = told(story, frame, deed => deed.verb === 'wake');
  const alike = twinClass === undefined
    ? ''
    : ` ${names(twins)} are twins (${twinName(twinClass)}): they have one label, and perceive the same.`;
  const liars = agents.filter(agent => agent.look.fate === 'byzantine').map(agent => agent.index);
  const lying = liars.length === 0 ? '' : ` ${names(liars)} ${liars.length === 1 ? 'is' : 'are'} Byzantine.`;
  const text = (woken.text || 'The run starts.') + alike + lying;
  return [{ ...woken, round: replay.starts[frame], title: 'Start', text }];
}

/** @type {(story: Story, frame: number, meeting: PlacedMeeting, title: string, lead: string) => Stop} */
function meetingStop({ replay }, frame, meeting, title, lead) {
  const talker = meeting.turns.find(turn => turn.sent.length > 0);
  const talk = talker ? `, and #${talker.agent} says “${talker.sent[0].text.slice(0, 80)}”` : '';
  const recorded = [talker?.agent ?? -1, ...meeting.present].filter(index => replay.agents.has(index));
  const text = `${lead}${names(meeting.present, meeting.count)} are together ${whereIs(replay, meeting)}${talk}.`;
  return { round: replay.starts[frame], title, text, agents: recorded.slice(0, 1) };
}

/** @type {(story: Story) => Stop[]} */
function firstMeeting(story) {
  const { replay } = story;
  const { liveliest } = replay.recording;
  const frame = liveliest ? replay.nearest(BigInt(liveliest.round)).frame : story.meetingFrames[0];
  const meeting = replay.meetings.get(frame)
    ?.find(({ count, present }) => count > 1 && (!liveliest || present.includes(liveliest.agent)));
  if (!meeting) return [];
  const isFirst = frame === story.meetingFrames[0] && frame < replay.wholeFrames
    && replay.agents.size === replay.recording.agentCount;
  const stop = meetingStop(story, frame, meeting, 'Meeting', isFirst ? 'The first meeting: ' : '');
  return [liveliest ? { ...stop, agents: [liveliest.agent] } : stop];
}

/** @type {(story: Story) => Stop[]} */
function parting(story) {
  const { replay } = story;
  const frame = firstFrameOf(story, 'part');
  const one = replay.agents.get(story.deeds.get(frame ?? -1)?.find(([verb]) => verb === 'part')?.[2] ?? -1);
  if (frame === undefined || !one) return [];
  const round = replay.starts[frame];
  const other = [mostAlike(replay, one), ...replay.agents.values()]
    .find(agent => agent?.label === one.label && firstDifference(replay, one, agent)?.round === round);
  const agents = other ? [one.index, other.index].sort((a, b) => a - b) : [];
  const why = other && firstDifference(replay, one, other)?.why;
  return why ? [{ round, title: 'Twins part', text: `The twins ${names(agents)} part: ${why}.`, agents }] : [];
}

/** @type {(story: Story) => Stop[]} */
function changes(story) {
  const frames = story.replay.states.slice(0, 24).flatMap(state => firstFrameOf(story, 'become', state) ?? []);
  return [...new Set(frames)].sort((a, b) => a - b).slice(0, MOST_CHANGES).map(frame => ({
    ...told(story, frame, deed => deed.verb === 'become'), round: story.replay.starts[frame], title: 'Change',
  }));
}

/** @type {(story: Story) => Stop[]} */
function fates(story) {
  return /** @type {const} */ ([['crashed', 'Crash'], ['lost', 'Lost']]).flatMap(([verb, title]) => {
    const frame = firstFrameOf(story, verb);
    return frame === undefined
      ? []
      : [{ ...told(story, frame, deed => deed.verb === verb), round: story.replay.starts[frame], title }];
  });
}

/** @type {(story: Story) => Stop[]} */
function folds({ replay }) {
  const long = [...replay.folds].filter(([, fold]) => isLong(fold));
  return [long.find(([, fold]) => fold.period === undefined), long.find(([, fold]) => fold.period !== undefined)]
    .flatMap(found => {
      if (!found) return [];
      const [frame, fold] = found;
      const [, count, unit] = foldWords(fold);
      const [title, text] = fold.period === undefined
        ? ['Wait', `Everybody waits ${count} ${unit}. Nothing happens in them, so the engine skips them.`]
        : ['Jump', `The last ${counted(fold.period, 'round')} come ${count} ${unit}. The engine jumps over them.`];
      return [{ round: replay.starts[frame], title, text, agents: [] }];
    });
}

/**
 * Where those who are passed over are kept, if they are few. That is often the point of a schedule's choice.
 * @type {(replay: Replay, moment: Moment) => string[]}
 */
function kept(replay, { agents }) {
  const idle = agents.filter(agent => agent.sight.isIdle);
  return idle.length > MOST_KEPT ? [] : idle.map(({ index, node, sight: { inside } }) => `#${index} is kept `
    + (inside ? `inside edge ${edgeName(replay, [inside.from, inside.to])}` : `on node ${replay.nameOf(node)}`));
}

/** @type {(story: Story) => Stop[]} */
function choice(story) {
  const { replay } = story;
  const { choice: found, lasso, run } = replay.recording;
  const moment = replay.nearest(BigInt(found?.round ?? 0));
  if (!found || moment.round !== BigInt(found.round)) return [];
  const crashes = story.deedsIn(moment.frame).filter(deed => deed.verb === 'crashed');
  const made = [...crashes.map(deedInWords), ...adversaryInWords(replay, moment), ...kept(replay, moment)].join('; ')
    || 'the adversary picks who acts, or what a Byzantine agent does';
  const ends = endingOf(run);
  const { words, round } = found.otherwise ?? {};
  const otherwise = round === undefined ? words : `${words} in round ${roughly(BigInt(round))}`;
  const text = !otherwise ? `No choice matters: with an empty script the run ${ends} too.`
    : lasso || moment.round === replay.lastRound ? `The choice that matters: ${made}. Without it, the run ${otherwise}.`
    : `The choice that matters: ${made}. From here the run ${ends} with no further choice; `
      + `without this one it ${otherwise}.`;
  const concerned = [
    ...crashes.flatMap(deed => deed.agents),
    ...moment.agents.filter(agent => agent.sight.tries !== undefined).map(agent => agent.index),
    ...moment.agents.filter(agent => !agent.sight.isIdle && agent.clock !== undefined).map(agent => agent.index),
  ];
  return [{ round: moment.round, title: 'Choice', text, agents: concerned.slice(0, 1) }];
}

/** @type {(story: Story) => Stop[]} */
function loop({ replay }) {
  const { lasso } = replay.recording;
  if (!lasso || BigInt(lasso.from) > replay.lastRound) return [];
  const fair = evidence(replay, lasso).isFair ? 'fair' : 'unfair';
  const text = `From here the run repeats ${loopName(lasso)}, and that loop is ${fair}.`;
  return [{ round: BigInt(lasso.from), title: 'Loop', text, agents: [] }];
}

/**
 * What it means that a run is stuck.
 * @type {(replay: Replay, moment: Moment) => string}
 */
function standstill(replay, { agents }) {
  const correct = agents.filter(({ look }) => look.fate === undefined && look.status !== 'absent');
  const nodes = [...new Set(correct.map(agent => agent.node))].sort((a, b) => a - b).map(node => replay.nameOf(node));
  const isKnown = nodes.length > 0 && agents.length === replay.recording.agentCount
    && correct.every(({ sight }) => !sight.inside && sight.leaves === undefined);
  const who = agents.some(agent => agent.look.fate) ? 'the correct agents' : 'the agents';
  const where = `, with ${who} on ${nodes.length === 1 ? 'node' : 'nodes'} ${listed(nodes)}`;
  return `nothing more can happen${isKnown ? where : ''}`;
}

/** @type {(story: Story) => Stop[]} */
function end(story) {
  const { replay } = story;
  const { run, lasso } = replay.recording;
  if (lasso) return [];
  if (run.outcome === 'failed') {
    const culprit = Number(/^agent (\d+) /.exec(run.reason ?? '')?.[1]);
    const text = run.breaksOff ? `The run fails: ${run.reason}.` : `The run fails after this round: ${run.reason}.`;
    return [{ round: replay.lastRound, title: 'Error', text, agents: replay.agents.has(culprit) ? [culprit] : [] }];
  }
  const last = replay.nearest(replay.lastRound);
  const nodes = [...new Set(last.agents.filter(agent => agent.look.declares).map(agent => replay.nameOf(agent.node)))];
  const declared = told(story, replay.lastFrame, deed => deed.verb === 'declare');
  const where = nodes.length > 0 && replay.agents.size === replay.recording.agentCount
    ? `${declared.text.slice(0, -1)}, on ${nodes.length === 1 ? 'node' : 'nodes'} ${listed(nodes)}. `
    : '';
  const reason = run.reason ?? (run.outcome === 'stuck' && standstill(replay, last));
  const text = `${where}The run ${endingOf(run)}${reason ? `: ${reason}` : ''}.`;
  return [{ round: replay.lastRound, title: 'End', text, agents: declared.agents }];
}

// What matters most comes first: it names a round that several share, and stays if there are too many.
const FINDERS = [end, choice, loop, lookAlike, start, fates, firstMeeting, parting, folds, changes];

/**
 * One stop for several of a round. The end is told last, but before a choice, which says what would be otherwise.
 * @type {(shared: Stop[]) => Stop}
 */
function joined(shared) {
  const order = shared.some(stop => stop.title === 'End') ? ['End', 'Choice'] : [];
  const text = [...shared].sort((a, b) => order.indexOf(a.title) - order.indexOf(b.title)).map(stop => stop.text);
  return { ...shared[0], text: text.join(' '), agents: shared.find(stop => stop.agents.length > 0)?.agents ?? [] };
}

/** The stops of a run, in the order of their rounds. */
export const tourOf = remembered((/** @type {Replay} */ replay) => {
  /** @type {Map<bigint, Stop[]>} */
  const stops = new Map();
  const { choice: found } = replay.recording;
  for (const stop of FINDERS.flatMap(find => find(storyOf(replay)))) {
    const shared = stops.get(stop.round);
    if (!shared && stops.size < MOST_STOPS) stops.set(stop.round, [stop]);
    const hasRoom = shared && joined(shared).text.length + stop.text.length < LONGEST_SHARED;
    const isTold = stop.title === 'Crash' && shared?.some(other => other.title === 'Choice' && found?.otherwise);
    if ((hasRoom && !isTold) || stop.title === 'Choice') shared?.push(stop);
  }
  return [...stops.values()].map(joined).sort((a, b) => (a.round < b.round ? -1 : 1));
});

/**
 * Where the page opens unless it is told: at the choice that matters, at an error, or on a meeting of a large run.
 * @param {Replay} replay
 * @returns {Stop | undefined}
 */
export function openingStop(replay) {
  const { run, choice: found, lasso, liveliest } = replay.recording;
  const round = (found?.otherwise ? found.round : lasso?.from)
    ?? (run.outcome === 'failed' || found ? replay.lastRound : liveliest?.round);
  return round === undefined ? undefined : tourOf(replay).find(stop => stop.round === BigInt(round));
}
