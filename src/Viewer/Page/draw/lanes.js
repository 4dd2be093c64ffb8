// A lane of states over time for each agent.
/** @import { AgentHistory } from '../model/replay.js' */
/** @import { Chart } from './chart.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { GUTTER, veils, xOf } from './chart.js';
import { stateColour, stateMark } from './glyph.js';
import { box, fitted, group, point, text } from './shapes.js';

const MOST_LANES = 64;

/**
 * @param {Chart} chart
 * @param {AgentHistory} agent
 * @param {number} top
 * @param {number} height
 */
function lane(chart, agent, top, height) {
  const { style } = chart;
  /** @type {Shape[]} */
  const names = [];
  const { frames, values } = agent.look;
  const ended = values.map(({ fate }) => (fate === 'byzantine' ? undefined : fate));
  const starts = frames.map((_, at) => at)
    .filter(at => at === 0 || values[at].state !== values[at - 1].state || ended[at] !== ended[at - 1]);
  let covered = 0;
  const bars = starts.flatMap((at, order) => {
    const state = ended[at] ? undefined : values[at].state;
    const name = ended[at] ?? state ?? values[at].status;
    const [left, right] = [xOf(chart, frames[at]), xOf(chart, frames[starts[order + 1]] ?? chart.replay.lastFrame + 1)];
    // Of the states that share a pixel, one is enough.
    if (right <= left || right < covered) return [];
    covered = right + 1;
    const bar = box(left, top, Math.max(1, right - left), height, {
      fill: state === undefined ? style.palette.faint : stateColour(style, state),
    });
    if (height >= 11 && right - left > 16 && state !== undefined) {
      names.push(stateMark(style, state, point(left + 9, top + height / 2), 3.6));
      if (right - left > 44) {
        names.push(text(point(left + 18, top + height / 2), fitted(state, 10.5, right - left - 20), {
          size: 10.5,
          anchor: 'start',
          fill: style.palette.onState,
        }));
      }
    }
    if (ended[at] && right - left > 50) {
      const spot = point(left + 5, top + height / 2);
      names.push(text(spot, name, { size: 10.5, anchor: 'start', fill: style.palette.danger }));
    }
    return [group({ state: name, from: String(chart.replay.starts[frames[at]]) }, [bar], name)];
  });
  return { bars: [...bars, idleVeil(chart, agent, top, height)], names };
}

/**
 * Pales the rounds in which an agent is passed over.
 * @param {Chart} chart
 * @param {AgentHistory} agent
 * @param {number} top
 * @param {number} height
 * @returns {Shape}
 */
function idleVeil(chart, { sight: { frames, values } }, top, height) {
  const lines = frames.flatMap((frame, at) => {
    if (!values[at].isIdle) return [];
    const [left, right] = [xOf(chart, frame), xOf(chart, frames[at + 1] ?? chart.replay.lastFrame + 1)];
    return right - left < 0.5
      ? []
      : [[point(left, top), point(right, top), point(right, top + height), point(left, top + height)]];
  });
  const { paper, veil } = chart.style.palette;
  return { kind: 'path', lines, closed: true, paint: { fill: paper, opacity: veil } };
}

/**
 * @param {Chart} chart
 * @param {number[]} chosen
 * @returns {Picture}
 */
export function lanes(chart, chosen) {
  const { replay, width, style: { palette } } = chart;
  const pitch = replay.agents.size <= 8 ? 17 : 13;
  const all = [...replay.agents.values()];
  // In a large team the chosen agents come first, so that they need not be looked for.
  const agents = all.length <= MOST_LANES
    ? all
    : [...new Set([...chosen.flatMap(index => replay.agents.get(index) ?? []), ...all])].slice(0, MOST_LANES);
  const rows = agents.map((agent, row) => lane(chart, agent, row * pitch, pitch - 2));
  const shapes = agents.map((agent, row) => {
    const bold = chosen.includes(agent.index);
    const name = fitted(`#${agent.index} label ${agent.label}`, 9.5, GUTTER);
    return group({ lane: agent.index }, [
      group({ agents: agent.index }, [
        text(point(GUTTER - 8, (row + 0.45) * pitch), name, {
          size: 10.5, anchor: 'end', bold, fill: bold ? palette.accent : palette.muted,
        }),
      ]),
      ...rows[row].bars,
    ]);
  });
  const height = agents.length * pitch;
  const rest = all.length - agents.length;
  const more = text(point(GUTTER, height + 7), `${rest} more agents have a lane when they are chosen`, {
    size: 10.5, anchor: 'start', fill: palette.muted,
  });
  return {
    width,
    height: height + (rest > 0 ? 14 : 0),
    shapes: [...shapes, ...veils(chart, height), ...rows.flatMap(row => row.names), ...(rest > 0 ? [more] : [])],
  };
}
