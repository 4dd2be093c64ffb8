// Who is together in a round, and which of its meetings is meant.
/** @import { AgentNow, Moment, PlacedMeeting, Replay } from './replay.js' */
import { agentIn } from './replay.js';

/**
 * The recorded agents on an agent's node, itself among them, in the order in which they see each other.
 * @param {Moment} moment
 * @param {AgentNow} agent
 */
export function crowdOf(moment, agent) {
  const isHere = (/** @type {AgentNow} */ { node, look }) =>
    node === agent.node && node >= 0 && look.status !== 'absent' && !look.isGone;
  return isHere(agent) ? moment.agents.filter(isHere).sort((a, b) => a.sight.place - b.sight.place) : [];
}

/**
 * The recorded meeting that an agent takes part in.
 * @param {Moment} moment
 * @param {AgentNow} agent
 */
export function meetingOf(moment, agent) {
  return moment.meetings.find(meeting => (meeting.edge
    ? meeting.present.includes(agent.index)
    : meeting.node === agent.node && !agent.look.isGone));
}

/**
 * An agent's meeting, also if those on its node only stand together.
 * @param {Moment} moment
 * @param {number} index
 * @returns {PlacedMeeting | undefined}
 */
export function ownMeeting(moment, index) {
  const agent = agentIn(moment, index);
  if (!agent) return undefined;
  const present = crowdOf(moment, agent).map(({ index: other }) => other);
  const isQuiet = agent.sight.others > 0 && present.length > 0 && moment.omittedMeetings === 0;
  return meetingOf(moment, agent)
    ?? (isQuiet ? { node: agent.node, count: agent.sight.others + 1, present, turns: [], omittedTurns: 0 } : undefined);
}

/**
 * The meeting in which most happens.
 * @param {Moment} moment
 * @returns {PlacedMeeting | undefined}
 */
export function liveliestMeeting(moment) {
  const weight = (/** @type {PlacedMeeting} */ meeting) =>
    2 * Number(meeting.turns.some(turn => turn.sent.length > 0)) + Number(meeting.count > 1);
  return [...moment.meetings].sort((a, b) => weight(b) - weight(a))[0];
}

/**
 * What tells a meeting from the others of its round.
 * @param {PlacedMeeting} meeting
 */
export function placeOf(meeting) {
  return meeting.edge?.join('-') ?? `${meeting.node}`;
}

/**
 * @param {Replay} replay
 * @param {PlacedMeeting} meeting
 */
export function whereIs(replay, { node, edge }) {
  return edge ? `inside the edge ${edgeName(replay, edge)}` : `on node ${replay.nameOf(node)}`;
}

/**
 * @param {Replay} replay
 * @param {number[]} ends
 */
export function edgeName(replay, ends) {
  return ends.map(node => replay.nameOf(node)).join('–');
}
