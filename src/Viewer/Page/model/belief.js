// The map that an agent believes in, and where it lies on the real graph.
/** @import { AgentNow, Moment, Replay } from './replay.js' */
/** @import { MapView } from './types.js' */
import { addTo, lastAtMost } from './track.js';

/** @typedef {{from: number, fromPort: number, to: number, toPort: number}} Edge */

/**
 * @param {Replay} replay
 * @param {MapView} map
 * @returns {Edge[]}
 */
export function believedEdges(replay, map) {
  const list = replay.recording.edgeLists[map.list];
  return Array.from(
    { length: map.drawn },
    (_, at) => ({ from: list[4 * at], fromPort: list[4 * at + 1], to: list[4 * at + 2], toPort: list[4 * at + 3] }));
}

/**
 * The real node that is taken for node 0 of an agent's map: where it stood when it first had a map, if that is
 * recorded.
 * @param {Replay} replay
 * @param {Moment} moment
 * @param {AgentNow} agent
 */
export function anchorOf(replay, moment, agent) {
  const history = replay.agents.get(agent.index);
  if (!history || !agent.mind?.map) return undefined;
  let first = lastAtMost(history.mind.frames, moment.source);
  while (first > 0 && history.mind.values[first - 1]?.map) first--;
  const frame = history.mind.frames[first];
  return frame > 0 && replay.gapAfter(frame - 1) > 0n ? undefined : history.node.at(frame);
}

/**
 * Lays an agent's map on the graph, port by port from its anchor. Gives the real node of each of the map's nodes, and
 * the real edges covered, and the number of edges that do not fit.
 * @param {Replay} replay
 * @param {Moment} moment
 * @param {AgentNow} agent
 */
export function layOnGraph(replay, moment, agent) {
  const anchor = anchorOf(replay, moment, agent);
  if (anchor === undefined || !agent.mind?.map) return undefined;
  const real = new Map([[0, anchor]]);
  /** @type {[number, number][]} */
  const edges = [];
  /** @type {Map<number, Edge[]>} */
  const incident = new Map();
  const believed = believedEdges(replay, agent.mind.map);
  for (const edge of believed) for (const end of [edge.from, edge.to]) addTo(incident, end, edge);
  const unlaid = new Set(believed);
  for (const [near, node] of real) {
    for (const edge of incident.get(near) ?? []) {
      const [port, far, back] =
        near === edge.from ? [edge.fromPort, edge.to, edge.toPort] : [edge.toPort, edge.from, edge.fromPort];
      const link = replay.follow(node, port);
      if (link?.port === back && (real.get(far) ?? link.node) === link.node && unlaid.delete(edge)) {
        real.set(far, link.node);
        edges.push([node, link.node]);
      }
    }
  }
  return { real, edges, unlaid: unlaid.size };
}
