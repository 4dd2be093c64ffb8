// When two agents first perceive something different. The recorder follows that in every round, kept or not.
/** @import { AgentHistory, Replay } from './replay.js' */
/** @import { Aspect } from './types.js' */

/** @type {Record<Aspect, string>} */
const REASONS = {
  presence: 'only one of them is awake and active then',
  degree: 'their nodes have different degrees',
  ports: 'they have come by different ports, or find different ones closed',
  company: 'their company differs',
  shown: 'their company shows them different values',
  marks: 'they find different marks',
  messages: 'they hear different messages',
  memory: 'their memories differ',
};

/**
 * The classes that an agent has been in, from the first on.
 * @param {Replay} replay
 * @param {AgentHistory} agent
 */
function lineage({ recording }, agent) {
  const line = [recording.classes[agent.lastClass]];
  for (const { parent } of line) if (parent !== undefined) line.push(recording.classes[parent]);
  return line.reverse();
}

/**
 * @param {Replay} replay
 * @param {AgentHistory} one
 * @param {AgentHistory} other
 * @returns {{round: bigint, why: string} | undefined} Undefined if they never do.
 */
export function firstDifference(replay, one, other) {
  const others = lineage(replay, other);
  const parted = lineage(replay, one).find((own, depth) => own !== others[depth]);
  if (!parted) return undefined;
  const round = BigInt(parted.round);
  const isByLabel = parted.aspect === 'memory' && one.label !== other.label;
  return { round, why: isByLabel ? 'a memory begins with its agent’s label' : REASONS[parted.aspect] };
}

/**
 * The agent that is most like one: of those with its label if there are any, the last to perceive something else.
 * @param {Replay} replay
 * @param {AgentHistory} agent
 * @returns {AgentHistory | undefined}
 */
export function mostAlike(replay, agent) {
  const others = [...replay.agents.values()].filter(other => other !== agent);
  const namesakes = others.filter(other => other.label === agent.label);
  const until = (/** @type {AgentHistory} */ other) =>
    firstDifference(replay, agent, other)?.round ?? replay.lastRound + 1n;
  return (namesakes.length > 0 ? namesakes : others).map(other => ({ other, round: until(other) }))
    .sort((a, b) => Number(b.round > a.round) - Number(b.round < a.round))[0]?.other;
}
