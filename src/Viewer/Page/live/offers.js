// The choices that the adversary has in a round. The engine's referee checks each one again when it is made.
/** @import { AgentNow, Moment, Replay } from '../model/replay.js' */
import { agentIn } from '../model/replay.js';

/** @typedef {[number, number]} Edge */
/**
 * @template T
 * @typedef {{item: T, isOn: boolean, isLocked?: boolean}} Offered Whether it is chosen, and whether it has to stay so.
 */
/** @typedef {{active: Offered<AgentNow>[], missing: Offered<Edge>[], crash: Offered<AgentNow>[]}} Offers */

/** @type {(edge: Edge) => string} */
export const keyOf = ([one, other]) => `${Math.min(one, other)} ${Math.max(one, other)}`;

/** @type {(agent: AgentNow) => boolean} */
const isAlive = ({ look: { fate } }) => fate !== 'crashed' && fate !== 'lost';

// One that declares in this round had not done so when the adversary chose.
/** @type {(agent: AgentNow) => boolean} */
const isEligible = agent => isAlive(agent) && (agent.look.status === 'awake' || agent.look.declares);

/**
 * The edges whose loss would cut what is left of the graph, by Tarjan's low points.
 * @param {Replay} replay
 * @param {Set<string>} missing
 */
function bridges(replay, missing) {
  /** @type {[Map<number, number>, Set<string>]} */
  const [depths, found] = [new Map(), new Set()];
  /** @type {(node: number, parent: number, depth: number) => number} */
  const visit = (node, parent, depth) => {
    depths.set(node, depth);
    let low = depth;
    for (const other of replay.neighbours(node)) {
      if (other === parent || missing.has(keyOf([node, other]))) continue;
      const reached = depths.get(other) ?? visit(other, node, depth + 1);
      if (reached > depth && depths.get(other) === depth + 1) found.add(keyOf([node, other]));
      low = Math.min(low, reached);
    }
    return low;
  };
  visit(0, -1, 0);
  return found;
}

/** @type {(replay: Replay, moment: Moment, right: string) => Offered<Edge>[]} */
function edgeOffers(replay, moment, right) {
  // While everybody waits, the engine plays no round and asks for no edges.
  if (right === 'none' || moment.fold) return [];
  const missing = new Set(moment.missing.map(keyOf));
  const hasRoom = !(missing.size + moment.omittedMissing >= Number(right));
  const needed = right === 'recurrent' ? new Set() : bridges(replay, missing);
  return [...replay.nodes.keys()]
    .flatMap(node => replay.neighbours(node).filter(other => node < other).map(other => {
      const item = /** @type {Edge} */ ([node, other]);
      return { item, isOn: missing.has(keyOf(item)) };
    }))
    .filter(({ item, isOn }) => isOn || (hasRoom && !needed.has(keyOf(item))));
}

/** @type {(replay: Replay, moment: Moment, most: number) => Offered<AgentNow>[]} */
function crashOffers(replay, { agents, round }, most) {
  const before = round > 1n && most > 0 ? replay.nearest(round - 1n) : undefined;
  const hasRoom = agents.filter(({ look }) => look.fate === 'crashed').length < most;
  return agents.flatMap(item => {
    const { fate, status, declares } = item.look;
    const isOn = fate === 'crashed' && (!before || agentIn(before, item.index)?.look.fate !== 'crashed');
    const isOpen = hasRoom && isAlive(item) && status !== 'absent' && (status !== 'declared' || declares);
    return isOn || isOpen ? [{ item, isOn }] : [];
  });
}

/**
 * @param {Replay} replay
 * @param {Moment} moment
 * @param {Record<string, string>} rules
 * @returns {Offers}
 */
export function offersIn(replay, moment, rules) {
  const eligible = rules.schedule === 'sync' ? [] : moment.agents.filter(isEligible);
  const isLast = rules.schedule === 'semi-sync' && eligible.filter(({ sight }) => !sight.isIdle).length === 1;
  return {
    active: eligible.map(item => ({ item, isOn: !item.sight.isIdle, isLocked: isLast && !item.sight.isIdle })),
    missing: edgeOffers(replay, moment, rules['missing-edges']),
    crash: crashOffers(replay, moment, Number(rules.crashes)),
  };
}
