// The agents from above: where each stands in its crowd, or how far it has got along an edge.
/** @import { AgentNow, Moment } from '../model/replay.js' */
/** @import { Style } from './glyph.js' */
/** @import { Point, Shape } from './shapes.js' */
/** @import { Stage } from './stage.js' */
import { layOnGraph } from '../model/belief.js';
import { clamp } from '../model/numbers.js';
import { agentIn, nodeOf } from '../model/replay.js';
import { twinName } from '../model/story.js';
import { addTo } from '../model/track.js';
import { chosenMark, glyph, stateColour, twinMark, veil } from './glyph.js';
import { around, arrow, between, circle, fitted, group, pill, point, shifted, strokes, text, towards }
  from './shapes.js';
import { blockedMove, fateMark, pebbles } from './signs.js';

const MOST_SINGLY = 6;
const MOST_NOTES = 8;

/**
 * @typedef {{members: AgentNow[], offset: Point, radius: number}} Seat One mark: an agent, or like agents of a crowd.
 */

/**
 * What agents must have in common to share a mark.
 * @param {AgentNow} agent
 */
function likeness({ sight, look }) {
  return [sight.leaves, sight.tries, sight.isIdle, sight.inside?.to, look.status, look.fate, look.carried, look.state]
    .join();
}

/**
 * @param {Stage} stage
 * @param {Moment} moment
 * @param {number[]} chosen
 */
function seats(stage, moment, chosen) {
  /** @type {Map<number | string, AgentNow[]>} */
  const crowds = new Map();
  for (const agent of moment.agents.filter(({ look }) => look.status !== 'absent')) {
    const { inside } = agent.sight;
    addTo(crowds, inside ? [inside.from, inside.to].sort().join() : agent.node, agent);
  }
  return [...crowds.values()].flatMap(crowd => {
    /** @type {Map<string, AgentNow[]>} */
    const parties = new Map();
    for (const agent of crowd) {
      const alone = crowd.length <= MOST_SINGLY || chosen.includes(agent.index);
      addTo(parties, alone ? `${agent.index}` : likeness(agent), agent);
    }
    const count = parties.size;
    const radius = Math.max(Math.min(stage.agentRadius, 10), stage.agentRadius * (1.1 - 0.1 * count));
    // Those who are lost lie beside the black hole, which must stay in sight.
    const least = crowd[0].look.fate === 'lost' ? radius * 1.9 : 0;
    const spread = count === 1 ? least : Math.max(least, radius * 1.2 / Math.sin(Math.PI / count));
    return [...parties.values()].map((members, at) =>
      ({ members, radius, offset: around(point(0, 0), spread, at / count - (count === 2 ? 0.25 : 0)) }));
  });
}

/** @param {AgentNow} agent */
function describe({ index, label, look, sight, twinClass }) {
  return [
    `#${index}: label ${label}`,
    look.shownLabel !== undefined && `shows label ${look.shownLabel}`,
    look.state ?? look.status,
    look.fate,
    sight.isIdle && 'passed over',
    twinClass !== undefined && `twin ${twinName(twinClass)}`,
  ].filter(Boolean).join(', ');
}

/**
 * Where an agent inside an edge is heading, or which edge stops it.
 * @param {Stage} stage
 * @param {Style} style
 * @param {AgentNow} agent
 * @param {Point} at
 * @param {number} radius
 * @returns {Shape[]}
 */
function course(stage, { palette }, agent, at, radius) {
  const { inside, tries } = agent.sight;
  const goal = inside?.to ?? (tries === undefined ? undefined : stage.replay.follow(agent.node, tries)?.node);
  const [from, to] = [stage.places.get(nodeOf(agent)), stage.places.get(goal ?? -1)];
  if (!from || !to) return [];
  const way = stage.heading(from, to);
  const heading = shifted(at, way.x - from.x, way.y - from.y);
  return inside
    ? [arrow(at, towards(at, heading, radius * 1.3 + 11), { stroke: palette.ink, width: 2 }, 8)]
    : [blockedMove(palette, at, heading, radius * 1.35 + 6)];
}

/**
 * @param {Style} style
 * @param {AgentNow[]} members
 * @param {Point} at
 * @param {number} radius
 * @param {number[]} chosen
 */
function party(style, members, at, radius, chosen) {
  const { palette } = style;
  const [first] = members;
  const shapes = glyph(style, members.length === 1 ? first : { ...first, label: '' }, at, radius);
  if (members.length > 1) {
    shapes.push(pill(at, `×${members.length}`, { size: 10, bold: true, fill: palette.paper }, palette.ink));
  }
  const { fate, isGone, carried } = first.look;
  if (first.sight.isIdle || isGone) shapes.push(veil(style, first.look.state, at, radius));
  shapes.push(...fateMark(palette, fate, at, radius));
  if (carried) shapes.push(pebbles(palette, shifted(at, -radius * 0.75, radius * 0.85), carried, radius / 4));
  const rank = chosen.indexOf(first.index);
  if (rank >= 0) shapes.unshift(chosenMark(style, first.look.state, at, radius, rank > 0));
  if (first.twinClass !== undefined && members.every(agent => agent.twinClass === first.twinClass)) {
    shapes.push(twinMark(palette, first.twinClass, at, radius));
  }
  const { inside, isIdle } = first.sight;
  const data = {
    agents: members.map(agent => agent.index).join(' '),
    state: first.look.state ?? first.look.status,
    ...(inside && { inside: `${inside.from} ${inside.to}` }),
    ...(isIdle && { idle: '' }),
  };
  return group(data, shapes, members.slice(0, 12).map(describe).join('\n'));
}

/**
 * The edges that the chosen agent's map covers, and the node that it starts from.
 * @param {Stage} stage
 * @param {Style} style
 * @param {Moment} moment
 * @param {number | undefined} index
 * @returns {Shape[]}
 */
export function beliefOverlay(stage, style, moment, index) {
  const agent = agentIn(moment, index);
  const laid = agent && layOnGraph(stage.replay, moment, agent);
  const root = laid && stage.places.get(laid.real.get(0) ?? -1);
  if (!agent || !laid) return [];
  const colour = stateColour(style, agent.look.state ?? '');
  return [group({ belief: laid.edges.length }, [
    strokes(
      laid.edges.flatMap(([one, other]) => stage.edge(one, other)),
      { stroke: colour, width: clamp(stage.room / 7, 1.5, 16), opacity: 0.4 }),
    ...(root ? [circle(root, stage.agentRadius * 2.3, { fill: colour, opacity: 0.28 })] : []),
  ])];
}

/**
 * @param {Stage} stage
 * @param {Style} style
 * @param {Moment} moment
 * @param {number[]} chosen
 * @param {{next: Moment, share: number}} [transit] The next round, and how much of the way to it is gone.
 * @returns {Shape[]}
 */
export function cast(stage, style, moment, chosen, transit) {
  const { next, share } = transit ?? { next: moment, share: 0 };
  const here = seats(stage, moment, chosen);
  const there = new Map(
    (transit ? seats(stage, next, chosen) : here).flatMap(seat => seat.members.map(agent => [agent.index, seat])));
  const isChosen = (/** @type {Seat} */ seat) => Number(chosen.includes(seat.members[0].index));
  const marks = here.sort((a, b) => isChosen(a) - isChosen(b)).flatMap(seat => {
    const goal = there.get(seat.members[0].index) ?? seat;
    const from = stage.spotOf(seat.members[0]);
    if (!from) return [];
    const offset = between(seat.offset, goal.offset, share);
    const at = shifted(stage.along(from, stage.spotOf(goal.members[0]) ?? from, share), offset.x, offset.y);
    const radius = seat.radius + (goal.radius - seat.radius) * share;
    if (!stage.shows(at)) return [];
    const signs = transit ? [] : course(stage, style, seat.members[0], at, radius);
    return [...signs, party(style, seat.members, at, radius, chosen)];
  });
  return transit ? marks : [...notes(stage, style, moment), ...marks];
}

/**
 * What protocols note in this round, above the nodes where they do.
 * @param {Stage} stage
 * @param {Style} style
 * @param {Moment} moment
 */
function notes(stage, { palette }, moment) {
  const noted = moment.meetings.flatMap(meeting => {
    const at = stage.places.get(meeting.node);
    const names = [...new Set(meeting.turns.flatMap(turn => turn.notes.map(note => note.name)))];
    if (!at || !stage.shows(at) || names.length === 0) return [];
    const spot = shifted(at, 0, -stage.agentRadius * (meeting.count > 2 ? 2.6 : 1.6) - 13);
    const lines = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more notes`] : names;
    return [group({ notes: meeting.node }, lines.reverse().map((name, row) =>
      pill(
        shifted(spot, 0, -19 * row),
        fitted(name, 11, 260),
        { size: 11, bold: true, fill: palette.paper },
        palette.ink)))];
  });
  const more = text(point(stage.size.width - 10, 14), `notes on ${noted.length} nodes`, {
    size: 12,
    anchor: 'end',
    fill: palette.muted,
  });
  return noted.length <= MOST_NOTES ? noted : [more];
}
