// Pictures and lines of text, one under the other: the stuff of figures.
/** @import { Row } from '../model/perception.js' */
/** @import { Palette } from './palette.js' */
/** @import { Lettering, Picture, Shape } from './shapes.js' */
import { fitted, point, shifted, text, wrapped } from './shapes.js';

const LINE = 17;
const SIZE = 12;

/** @type {(shape: Shape, x: number, y: number) => Shape} */
function moved(shape, x, y) {
  switch (shape.kind) {
    case 'path':
      return { ...shape, lines: shape.lines.map(line => line.map(at => shifted(at, x, y))) };
    case 'group':
      return { ...shape, shapes: shape.shapes.map(inner => moved(inner, x, y)) };
    default:
      return { ...shape, at: shifted(shape.at, x, y) };
  }
}

/** @type {(...pictures: Picture[]) => Picture} */
export const stacked = (...pictures) => pictures.reduce((upper, lower) => ({
  width: Math.max(upper.width, lower.width),
  height: upper.height + lower.height,
  shapes: [...upper.shapes, ...lower.shapes.map(shape => moved(shape, 0, upper.height))],
}));

/** @type {(left: Picture, right: Picture) => Picture} */
export const sideBySide = (left, right) => ({
  width: left.width + right.width,
  height: Math.max(left.height, right.height),
  shapes: [
    ...left.shapes.map(shape => moved(shape, 0, Math.max(0, right.height - left.height) / 2)),
    ...right.shapes.map(shape => moved(shape, left.width, Math.max(0, left.height - right.height) / 2)),
  ],
});

/**
 * Text that is broken into lines.
 * @param {string} content
 * @param {number} width
 * @param {Omit<Lettering, 'size'>} lettering
 * @param {number} indent
 * @returns {Picture}
 */
export function paragraph(content, width, lettering, indent = 10) {
  const lines = wrapped(content, SIZE * (lettering.isCode ? 1.1 : 1), width - indent - 8);
  return {
    width,
    height: lines.length * LINE,
    shapes: lines.map((line, at) => text(point(indent, (at + 0.5) * LINE), line, {
      ...lettering, size: SIZE, anchor: 'start',
    })),
  };
}

/**
 * Names and their texts, in two columns.
 * @param {Palette} palette
 * @param {Row[]} rows
 * @param {number} width
 * @returns {Picture}
 */
export function table(palette, rows, width) {
  const names = 96;
  return stacked(...rows.map(([name, words]) => {
    const value = paragraph(words || ' ', width, { fill: palette.ink }, names);
    const title = text(point(6, LINE / 2), fitted(name, SIZE, names - 10), {
      size: SIZE, anchor: 'start', fill: palette.muted,
    });
    return { ...value, shapes: [title, ...value.shapes] };
  }));
}

/** @type {(height: number) => Picture} */
export const space = height => ({ width: 0, height, shapes: [] });
