// Shapes as SVG. All text passes through `escaped`, so none of it becomes markup.
/** @import { Paint, Picture, Shape } from '../draw/shapes.js' */
import { splitPowers } from '../model/numbers.js';

const FONTS = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";
const CODE_FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

/** @param {string | number} content */
function escaped(content) {
  // XML has no way to write most control characters.
  return String(content).replace(/[&<>"']/g, character => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n -\ufffd]/g, '\ufffd');
}

/** @param {number} value */
export function rounded(value) {
  return Math.round(value * 100) / 100;
}

/** @param {Record<string, string | number | undefined>} values */
function attributes(values) {
  return Object.entries(values)
    .map(([name, value]) =>
      (value === undefined ? '' : ` ${name}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`))
    .join('');
}

/** @param {Paint} paint */
function painted({ fill, stroke, width, dash, opacity }) {
  return attributes({
    fill: fill ?? 'none', stroke, 'stroke-width': width,
    'stroke-dasharray': dash && `${rounded(dash / 2)} ${rounded(dash * 1.5)}`, opacity,
  });
}

/**
 * @param {string} content
 * @param {number} size
 */
function raised(content, size) {
  const rise = rounded(size * 0.36);
  return splitPowers(content).map((part, at) => {
    if (at === 0) return escaped(part);
    return at % 2
      ? `<tspan dy="${-rise}" font-size="${rounded(size * 0.75)}">${part}</tspan>`
      : `<tspan dy="${rise}">${escaped(part)}</tspan>`;
  }).join('');
}

/**
 * @param {Shape} shape
 * @returns {string}
 */
function element(shape) {
  switch (shape.kind) {
    case 'path': {
      const lines = shape.lines.map(
        line => `M${line.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join('L')}${shape.closed ? 'Z' : ''}`);
      return lines.length === 0 ? '' : `<path d="${lines.join('')}"${painted(shape.paint)}/>`;
    }
    case 'circle':
      return `<circle${attributes({ cx: shape.at.x, cy: shape.at.y, r: shape.radius })}${painted(shape.paint)}/>`;
    case 'text': {
      const { size, fill, anchor = 'middle', bold, halo, isCode, hasPowers } = shape.lettering;
      const place = attributes({
        x: shape.at.x, y: shape.at.y + size * 0.35, 'font-size': size, 'text-anchor': anchor,
        'font-weight': bold ? 600 : undefined, 'font-family': isCode ? CODE_FONTS : undefined, fill,
      });
      const outline = halo ? attributes({ stroke: halo, 'stroke-width': 3, 'paint-order': 'stroke' }) : '';
      return `<text${place}${outline}>${hasPowers ? raised(shape.text, size) : escaped(shape.text)}</text>`;
    }
    case 'group': {
      const data = attributes(
        Object.fromEntries(Object.entries(shape.data).map(([name, value]) => [`data-${name}`, value])));
      const title = shape.title === undefined ? '' : `<title>${escaped(shape.title)}</title>`;
      return `<g${data}>${title}${shape.shapes.map(element).join('')}</g>`;
    }
  }
}

/** @param {Picture} picture */
export function toSvg({ width, height, shapes }) {
  const frame = attributes({
    width, height, viewBox: `0 0 ${rounded(width)} ${rounded(height)}`, 'font-family': FONTS,
  });
  return `<svg xmlns="http://www.w3.org/2000/svg"${frame} stroke-linecap="round" `
    + `stroke-linejoin="round">\n${shapes.map(element).join('\n')}\n</svg>\n`;
}
