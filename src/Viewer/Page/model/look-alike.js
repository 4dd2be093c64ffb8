// The moment at which an agent meets a stranger who has so far been the twin of somebody that it knows.
/** @import { PlacedMeeting, Replay } from './replay.js' */
/** @import { Story } from './story.js' */
/** @import { Stop } from './tour.js' */
import { whereIs } from './meeting.js';
import { roughly } from './numbers.js';

const LARGEST_CROWD = 8;

/** @typedef {{round: bigint, meeting: PlacedMeeting, self: number, other: number, notes: string[]}} Encounter */

/** @type {(replay: Replay, agent: number, among: Iterable<number>, round: bigint) => number | undefined} */
function twinAmong(replay, agent, among, round) {
  const twinClass = replay.agents.get(agent)?.twinClassIn(round);
  return twinClass === undefined
    ? undefined
    : [...among].find(other => other !== agent && replay.agents.get(other)?.twinClassIn(round) === twinClass);
}

/**
 * Each agent with each other one that it is together with, and what it notes then, up to the first gap.
 * @param {Story} story
 * @returns {Encounter[]}
 */
function encounters({ replay, meetingFrames }) {
  return meetingFrames.filter(frame => frame < replay.wholeFrames).flatMap(frame => (replay.meetings.get(frame) ?? [])
    .filter(meeting => meeting.count <= LARGEST_CROWD)
    .flatMap(meeting => meeting.present.flatMap(self => {
      const notes = meeting.turns.flatMap(turn => (turn.agent === self ? turn.notes.map(note => note.name) : []));
      return meeting.present.filter(other => other !== self)
        .map(other => ({ round: replay.starts[frame], meeting, self, other, notes }));
    })));
}

/**
 * The agent is fooled if it notes with the stranger what it noted with the one that it knows.
 * @param {Story} story
 * @returns {Stop[]}
 */
export function lookAlike(story) {
  const { replay } = story;
  if ([...replay.agents.values()].every(agent => agent.twinRounds.length === 0)) return [];
  /** @type {Map<number, Map<number, Map<string, bigint>>>} By agent, by whom it has met, by note: the last round. */
  const known = new Map();
  /** @type {Stop | undefined} */
  let unproven;
  for (const { round, meeting, self, other, notes } of encounters(story)) {
    const met = known.get(self) ?? new Map();
    const original = met.has(other) ? undefined : twinAmong(replay, other, met.keys(), round - 1n);
    if (original !== undefined && !meeting.present.includes(original) && replay.agents.has(self)) {
      const text = `#${self} knows #${original}. Now ${whereIs(replay, meeting)} it meets #${other}, who has so far `
        + `been the twin of #${original}.`;
      const twin = twinAmong(replay, self, replay.agents.keys(), round - 1n);
      const stop = { round, title: 'Look-alike', text, agents: twin === undefined ? [self] : [self, twin] };
      const note = notes.find(name => met.get(original).has(name));
      unproven ??= stop;
      if (note !== undefined) {
        const before = `as it did with #${original} in round ${roughly(met.get(original).get(note))}`;
        return [{ ...stop, title: 'Fooled', text: `${text} It is fooled: it notes “${note}”, ${before}.` }];
      }
    }
    known.set(self, met.set(other, met.get(other) ?? new Map()));
    for (const name of notes) met.get(other).set(name, round);
  }
  return unproven ? [unproven] : [];
}
