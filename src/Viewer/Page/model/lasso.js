// A loop that the run repeats for ever, in words.
/** @import { Replay } from './replay.js' */
/** @import { Lasso } from './types.js' */
import { edgeName } from './meeting.js';
import { grouped, listed } from './numbers.js';
import { pairsOf } from './replay.js';
import { names } from './story.js';

/** @param {Lasso} lasso */
export function loopName({ from, to }) {
  return from === to ? `round ${from}` : `rounds ${from} to ${to}`;
}

/**
 * Whether the loop is fair, and the sentences that say why or why not.
 * @param {Replay} replay
 * @param {Lasso} lasso
 */
export function evidence(replay, lasso) {
  const { schedule, missingEdges, goal } = replay.recording.model;
  const starved = lasso.turns.filter(turn => turn.round === undefined).map(turn => turn.agent);
  const turns = lasso.turns.map(turn => `#${turn.agent} in round ${turn.round}`);
  const edges = pairsOf(lasso.neverPresent).map(ends => edgeName(replay, ends));
  const [edge, is] = edges.length === 1 ? ['Edge', 'is'] : ['Edges', 'are'];
  const unvisited = listed(lasso.unvisited.map(node => replay.nameOf(node)), lasso.unvisitedCount);
  const lines = [
    `Places, states, marks and moves are the same in all ${grouped(lasso.passes)} passes that were tried.`,
    starved.length > 0 ? `${names(starved)} never ${starved.length === 1 ? 'acts' : 'act'} on a node in it.`
    : turns.length === 0 ? 'No agent is left that could act.'
    : schedule === 'sync' ? 'Every agent is active in every round.'
    : `Every agent that can act does so: ${listed(turns)}.`,
    missingEdges !== 'none' && (edges.length === 0
      ? 'Every edge is present in some round of it.'
      : `${edge} ${listed(edges)} ${is} always missing, and the others ${lasso.restConnects ? '' : 'do not '}`
        + 'connect the graph.'),
    lasso.unvisitedCount > 0 && ['patrol', 'exploration'].includes(goal)
      && `Nobody stands on ${lasso.unvisitedCount === 1 ? 'node' : 'nodes'} ${unvisited} in it.`,
  ];
  return {
    isFair: starved.length === 0 && (missingEdges !== 'recurrent' || lasso.restConnects),
    lines: lines.filter(line => typeof line === 'string'),
  };
}
