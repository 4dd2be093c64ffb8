// The space-time diagram: nodes across, rounds down, and a line for each agent.
/** @import { Moment, Replay } from '../model/replay.js' */
/** @import { Style } from './glyph.js' */
/** @import { Picture, Shape } from './shapes.js' */
import { clamp, counted, roughly } from '../model/numbers.js';
import { foldWords } from '../model/story.js';
import { declaredMark, stateMark, veil } from './glyph.js';
import { Grid, HEAD, nodesOf, ROW } from './grid.js';
import { arrow, box, cross, fitted, group, point, shifted, strokes, text, textWidth } from './shapes.js';
import { blackHole, blockedMove, board, fateMark, pebbles } from './signs.js';

/** @type {(replay: Replay, style: Style, grid: Grid) => Shape[]} */
function columnHeads(replay, { palette }, grid) {
  const longest = Math.max(...[...grid.columns.keys()].map(node => textWidth(replay.nameOf(node), 11)));
  const every = Math.ceil((Math.min(longest, 30) + 4) / grid.pitch);
  return [...grid.columns].map(([node, column]) => {
    const x = grid.xOf(node);
    const name = fitted(replay.nameOf(node), 11, every * grid.pitch - 3);
    const isHole = replay.recording.model.blackHoles.includes(node);
    return group({ column: node }, [
      strokes([[point(x, HEAD - 4), point(x, grid.bottom)]], {
        stroke: isHole ? palette.ink : palette.line, width: isHole ? 3 : 1, opacity: isHole ? 0.6 : 0.55,
      }),
      ...(isHole ? [blackHole(palette, point(x, HEAD - 10), 5)] : []),
      ...(column % every === 0 ? [text(point(x, 11), name, { size: 11, bold: true, fill: palette.ink })] : []),
    ], replay.nameOf(node));
  });
}

/**
 * A round: its number, its fold, its missing edges and its marks.
 * @type {(replay: Replay, style: Style, grid: Grid, row: number, isCurrent: boolean) => Shape}
 */
function roundRow(replay, { palette }, grid, row, isCurrent) {
  const [moment, y, { left, right, pitch }] = [grid.rows[row], grid.yOf(row), grid];
  const lettering = { size: 11, hasPowers: true, fill: isCurrent ? palette.accent : palette.muted, bold: isCurrent };
  const plate = isCurrent ? { fill: palette.accent, opacity: 0.13 } : { fill: palette.paper, opacity: 0.01 };
  const gap = replay.gapAfter(moment.frame);
  const remark = [
    moment.fold && moment.fold.rounds > 1n && foldWords(moment.fold).join(' '),
    gap > 0n && `then ${counted(gap, 'round')} not recorded`,
  ].filter(Boolean).join('; ');
  const missing = moment.missing.filter(ends => ends.every(node => grid.columns.has(node))).map(([one, other]) => {
    const [from, to] = [one, other].map(node => point(grid.xOf(node), y));
    const lines = grid.lines(from, to);
    return group({ missing: `${one} ${other}` }, [
      strokes(lines, { stroke: palette.danger, width: 1.2, dash: 3 }),
      cross(shifted(from, grid.way(from.x, to.x) / 2, 0), Math.min(4, pitch / 5), { stroke: palette.danger, width: 2 }),
    ]);
  });
  const roomAt = (/** @type {number} */ node) => Math.min(pitch * 0.72, right - grid.xOf(node) - 12);
  const marks = [...moment.marks].filter(([node]) => grid.columns.has(node) && pitch >= 24).flatMap(([node, lying]) => [
    ...(lying.board === undefined || lying.board === grid.rows[row - 1]?.marks.get(node)?.board
      ? []
      : [board(palette, point(grid.xOf(node) + Math.min(14, pitch / 5), y - 5), lying.board, 9, roomAt(node))]),
    ...(lying.pebbles === 0 ? [] : [pebbles(palette, point(grid.xOf(node) - pitch / 5, y - 7), lying.pebbles, 2.6)]),
  ]);
  return group({ round: `${moment.round}` }, [
    box(left, y - ROW / 2, right - left, ROW, remark && !isCurrent ? { fill: palette.faint, opacity: 0.8 } : plate),
    text(point(left - 8, y), roughly(moment.round), { ...lettering, anchor: 'end' }),
    ...missing,
    ...marks,
    ...(remark ? [text(point(right - 4, y + 4), remark, { ...lettering, anchor: 'end', halo: palette.paper })] : []),
  ]);
}

/**
 * One agent's line, with its mark in each round.
 * @type {(replay: Replay, style: Style, grid: Grid, rank: number, isChosen: boolean) => Shape}
 */
function agentLine(replay, style, grid, rank, isChosen) {
  const { palette } = style;
  const [index, course] = [grid.agents[rank], grid.courses[rank]];
  const paint = { stroke: palette.lines[rank % palette.lines.length], width: isChosen ? 3 : 1.7 };
  const radius = clamp(grid.pitch / 5, 2.4, 4.6);
  const rows = course.map((_, row) => row)
    .filter(row => course[row].look.status !== 'absent' && !course[row - 1]?.look.isGone);
  const steps = rows.filter(row => rows.includes(row - 1)).map(row => {
    const before = grid.rows[row - 1];
    // Where it went in a jump, or in rounds that are left out, is not shown.
    const isUnknown = before.fold?.period !== undefined || replay.gapAfter(before.frame) > 0n;
    const lines = grid.lines(grid.spots[row - 1][rank], grid.spots[row][rank]);
    return strokes(lines, isUnknown ? { ...paint, width: 1.5, dash: 3 } : paint);
  });
  const marks = rows.map(row => {
    const [{ look, sight, node }, at] = [course[row], grid.spots[row][rank]];
    const goal = sight.tries === undefined ? NaN : grid.xOf(replay.follow(node, sight.tries)?.node ?? -1);
    const way = grid.way(grid.xOf(node), goal);
    return group({ at: `${grid.rows[row].round} ${nodesOf(course[row]).join(' ')}` }, [
      ...(way ? [blockedMove(palette, at, shifted(at, way, 0), radius + Math.min(9, grid.pitch / 8))] : []),
      look.declares ? declaredMark(palette, at, radius + 2) : stateMark(style, look.state, at, radius),
      ...(sight.isIdle ? [veil(style, look.state, at, radius)] : []),
      ...fateMark(palette, look.fate, at, radius * 1.4),
    ]);
  });
  const isFirst = grid.courses.findIndex(other => other[0].node === course[0].node) === rank;
  const name = rows.slice(0, 1).map(row => text(
    shifted(grid.spots[row][rank], isFirst ? -3 : 3, -15),
    `#${index}`,
    { size: 10.5, bold: true, anchor: isFirst ? 'end' : 'start', fill: paint.stroke, halo: palette.paper }));
  return group({ agents: index }, [...steps, ...marks, ...name], `#${index}, label ${course[0].label}`);
}

/**
 * A bracket along the rounds of a lasso's loop, with an arrow back to its start.
 * @type {(replay: Replay, style: Style, grid: Grid) => Shape[]}
 */
function loopBracket({ recording: { lasso } }, { palette }, grid) {
  if (!lasso) return [];
  const inside = grid.rows.flatMap(({ round }, row) => (round >= lasso.from && round <= lasso.to ? [row] : []));
  if (inside.length === 0) return [];
  const [first, last] = [inside[0], inside[inside.length - 1]];
  const [top, bottom, x] = [grid.yOf(first), grid.yOf(last) + ROW / 2, grid.right + 29];
  const paint = { stroke: palette.accent, width: 2 };
  const ends = Number(grid.rows[last].round) === lasso.to ? [point(grid.right + 9, bottom)] : [];
  return [group({ loop: `${lasso.from} ${lasso.to}` }, [
    strokes([[...ends, point(x, bottom), point(x, top)]], paint),
    ...(Number(grid.rows[first].round) === lasso.from ? [arrow(point(x, top), point(grid.right + 9, top), paint)] : []),
  ])];
}

/**
 * Some frames around a moment. Of a lasso, no more than shows that its loop closes, unless the moment is later.
 * @param {Replay} replay
 * @param {Moment} moment
 * @param {number} most
 * @returns {Moment[]}
 */
export function rowsAround(replay, moment, most) {
  const { lasso } = replay.recording;
  const last = lasso && moment.round <= lasso.to + 1 ? replay.nearest(BigInt(lasso.to + 1)).frame : replay.lastFrame;
  const first = clamp(moment.frame - (most >> 1), 0, Math.max(0, last - most + 1));
  return Array.from({ length: Math.min(most, last - first + 1) }, (_, row) => first + row)
    .map(frame => (frame === moment.frame ? moment : replay.nearest(replay.atOrAfter(replay.starts[frame]) ?? 1n)))
    .filter((row, at, rows) => row.frame !== rows[at - 1]?.frame);
}

/**
 * @param {Replay} replay
 * @param {Style} style
 * @param {Moment[]} rows
 * @param {Moment | undefined} current The row to mark.
 * @param {number[]} chosen
 * @param {number} width
 * @returns {Picture & {omits: string}} With what it leaves out, in words.
 */
export function spaceTime(replay, style, rows, current, chosen, width) {
  const grid = new Grid(replay, rows, chosen, width);
  const { agentCount, graph } = replay.recording;
  const omits = [
    grid.agents.length < agentCount && `${grid.agents.length} of ${counted(agentCount, 'agent')}`,
    grid.columns.size < graph.nodeCount && `${grid.columns.size} of ${counted(graph.nodeCount, 'node')}`,
  ].filter(Boolean).join(', ');
  return {
    width,
    height: grid.bottom + 4,
    omits,
    shapes: [
      ...columnHeads(replay, style, grid),
      ...rows.map((moment, row) => roundRow(replay, style, grid, row, moment === current)),
      ...loopBracket(replay, style, grid),
      ...grid.agents.map((index, rank) => agentLine(replay, style, grid, rank, chosen.includes(index))),
    ],
  };
}
