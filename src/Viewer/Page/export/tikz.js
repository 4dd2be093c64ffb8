// Shapes as TikZ that needs no library. A pixel is half a point, so a figure is about as wide as a page's text.
/** @import { Paint, Picture, Point, Shape } from '../draw/shapes.js' */
import { rounded } from './svg.js';
import { CHARACTER_MACRO, toTex } from './tex.js';

const ANCHORS = { start: 'base west', middle: 'base', end: 'base east' };

/** @type {(pixels: number) => string} */
const length = pixels => `${rounded(pixels / 2)}pt`;

/** @type {(at: Point) => string} */
const spot = ({ x, y }) => `(${rounded(x)},${rounded(y)})`;

/**
 * @param {Picture} picture
 */
export function toTikz({ width, height, shapes }) {
  /** @type {Set<string>} */
  const colours = new Set();
  const named = (/** @type {string} */ colour) => {
    colours.add(colour.slice(1).toUpperCase());
    return `gather${colour.slice(1).toUpperCase()}`;
  };
  const options = (/** @type {Paint} */ { fill, stroke, width: thickness = 1, dash, opacity }) => [
    fill && `fill=${named(fill)}`,
    stroke && `draw=${named(stroke)}, line width=${length(thickness)}`,
    dash && `dash pattern=on ${length(dash / 2)} off ${length(dash * 1.5)}`,
    opacity && `opacity=${opacity}`,
  ].filter(Boolean).join(', ');

  /** @type {(shape: Shape) => string[]} */
  const commands = shape => {
    switch (shape.kind) {
      case 'path':
        return shape.lines.map(
          line => `\\path[${options(shape.paint)}] ${line.map(spot).join(' -- ')}${shape.closed ? ' -- cycle' : ''};`);
      case 'circle':
        return [`\\path[${options(shape.paint)}] ${spot(shape.at)} circle[radius=${length(shape.radius)}];`];
      case 'text': {
        // Scaling the document's own size avoids asking for a size that its fonts lack.
        const { size, fill, anchor = 'middle', bold, isCode, hasPowers = false } = shape.lettering;
        const style = `anchor=${ANCHORS[anchor]}, text=${named(fill)}, scale=${rounded(size / 19)}`;
        return [
          `\\node[${style}] at ${spot({ x: shape.at.x, y: shape.at.y + size * 0.35 })} `
            + `{${isCode ? '\\ttfamily ' : bold ? '\\bfseries ' : ''}${toTex(shape.text, hasPowers)}};`,
        ];
      }
      case 'group':
        return shape.shapes.flatMap(commands);
    }
  };

  const body = shapes.flatMap(commands);
  return [
    '\\begin{tikzpicture}[x=0.5pt, y=-0.5pt, line cap=round, line join=round, inner sep=0pt, '
      + 'font=\\fontsize{10}{12}\\sffamily\\frenchspacing]',
    CHARACTER_MACRO,
    ...[...colours].map(colour => `\\definecolor{gather${colour}}{HTML}{${colour}}`),
    `\\clip (0,0) rectangle ${spot({ x: width, y: height })};`,
    ...body,
    '\\end{tikzpicture}%',
    '',
  ].join('\n');
}

/**
 * The picture on a page of its own size.
 * @param {Picture} picture
 */
export function toTexDocument(picture) {
  return [
    '\\documentclass{article}',
    `\\usepackage[paperwidth=${length(picture.width + 2)}, paperheight=${length(picture.height + 2)}, `
      + `margin=0pt]{geometry}`,
    '\\usepackage{tikz}',
    '\\pagestyle{empty}',
    '\\begin{document}',
    `\\noindent${toTikz(picture)}\\end{document}`,
    '',
  ].join('\n');
}
