// Every picture is a list of these shapes, in pixels with y downwards. The page, SVG files and TikZ draw the same list.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{fill?: string, stroke?: string, width?: number, dash?: number, opacity?: number}} Paint */
/**
 * @typedef {object} Lettering
 * @property {number} size
 * @property {string} fill
 * @property {'start' | 'middle' | 'end'} [anchor]
 * @property {boolean} [bold]
 * @property {boolean} [isCode]
 * @property {boolean} [hasPowers] Whether 2^44 is set with its exponent raised. A protocol's text never is.
 * @property {string} [halo]
 */
/** @typedef {{kind: 'path', lines: Point[][], closed: boolean, paint: Paint}} Path */
/** @typedef {{kind: 'circle', at: Point, radius: number, paint: Paint}} Circle */
/** @typedef {{kind: 'text', at: Point, text: string, lettering: Lettering}} Text */
/** @typedef {{kind: 'group', shapes: Shape[], data: Record<string, string | number>, title?: string}} Group */
/** @typedef {Path | Circle | Text | Group} Shape */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {Size & {shapes: Shape[]}} Picture */

/** @type {(x: number, y: number) => Point} */
export const point = (x, y) => ({ x, y });

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => point(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share);

/** @type {(a: Point, b: Point, length: number) => Point} */
export const towards = (a, b, length) => between(a, b, length / (distance(a, b) || 1));

/** @type {(at: Point, x: number, y: number) => Point} */
export const shifted = (at, x, y) => point(at.x + x, at.y + y);

/**
 * The point at a distance from a centre, a share of a full turn clockwise from the top.
 * @type {(centre: Point, radius: number, turn: number) => Point}
 */
export const around = (centre, radius, turn) =>
  shifted(centre, radius * Math.sin(2 * Math.PI * turn), -radius * Math.cos(2 * Math.PI * turn));

/** @type {(lines: Point[][], paint: Paint) => Shape} */
export const strokes = (lines, paint) => ({ kind: 'path', lines, closed: false, paint });

/** @type {(corners: Point[], paint: Paint) => Shape} */
export const polygon = (corners, paint) => ({ kind: 'path', lines: [corners], closed: true, paint });

/** @type {(x: number, y: number, width: number, height: number, paint: Paint) => Shape} */
export const box = (x, y, width, height, paint) =>
  polygon([point(x, y), point(x + width, y), point(x + width, y + height), point(x, y + height)], paint);

/** @type {(at: Point, radius: number, paint: Paint) => Shape} */
export const circle = (at, radius, paint) => ({ kind: 'circle', at, radius, paint });

/** @type {(at: Point, content: string, lettering: Lettering) => Shape} */
export const text = (at, content, lettering) => ({ kind: 'text', at, text: content, lettering });

/** @type {(data: Group['data'], shapes: Shape[], title?: string) => Shape} */
export const group = (data, shapes, title) => ({ kind: 'group', shapes, data, title });

/** @type {(from: Point, to: Point, paint: Paint, head?: number) => Shape} */
export const arrow = (from, to, paint, head = 7) => {
  const base = towards(to, from, head);
  const [x, y] = [(to.y - base.y) * 0.45, (base.x - to.x) * 0.45];
  return group({}, [
    strokes([[from, base]], paint),
    polygon([to, shifted(base, x, y), shifted(base, -x, -y)], { fill: paint.stroke }),
  ]);
};

const USUAL_WIDTH = 0.6;

/** How much wider bold text is. */
export const BOLD_WIDTH = 1.14;

// In ems, and on the wide side: the reader's font is not known.
const WIDTHS = new Map(Object.entries({
  "fijlrtI .,:;'!|/()[]-": 0.36, '0123456789': 0.62, 'ABCDGHNOQRUVX&': 0.7, 'mwMW@%#<>=+~^×…': 0.86,
}).flatMap(([characters, width]) => [...characters].map(character => [character, width])));

// From here on come the square characters of East Asia, and emoji.
const FIRST_SQUARE = '\u2e80';

/** @type {(character: string) => number} */
const widthOf = character => WIDTHS.get(character) ?? (character < FIRST_SQUARE ? USUAL_WIDTH : 1);

/**
 * An estimate that needs no browser.
 * @type {(content: string, size: number) => number}
 */
export const textWidth = (content, size) => size * [...content].reduce((sum, character) => sum + widthOf(character), 0);

/**
 * Cuts text to a width, and shows that it was cut.
 * @type {(content: string, size: number, width: number) => string}
 */
export const fitted = (content, size, width) => {
  const characters = [...content];
  if (characters.length < 2 || textWidth(content, size) <= width) return content;
  let room = width / size - widthOf('…');
  return `${characters.slice(0, characters.findIndex(character => (room -= widthOf(character)) < 0)).join('')}…`;
};

/**
 * Text on a rounded plate.
 * @type {(at: Point, content: string, lettering: Lettering, plate: string) => Shape}
 */
export const pill = (at, content, lettering, plate) => {
  const length = textWidth(content, lettering.size) * (lettering.bold ? BOLD_WIDTH : 1);
  const half = Math.max(0.1, length / 2 - lettering.size * 0.2);
  return group({}, [
    strokes([[shifted(at, -half, 0), shifted(at, half, 0)]], { stroke: plate, width: lettering.size * 1.6 }),
    text(at, content, lettering),
  ]);
};

/** @type {(at: Point, reach: number, paint: Paint) => Shape} */
export const cross = (at, reach, paint) => strokes(
  [-1, 1].map(slope => [shifted(at, -reach, -reach * slope), shifted(at, reach, reach * slope)]), paint);

/**
 * Points along a curve whose middle lies some way to the side of the straight line.
 * @type {(from: Point, to: Point, aside: number) => Point[]}
 */
export const bow = (from, to, aside) => Array.from({ length: 13 }, (_, step) => {
  const out = 4 * aside * (step / 12) * (1 - step / 12) / (distance(from, to) || 1);
  return shifted(between(from, to, step / 12), (to.y - from.y) * out, (from.x - to.x) * out);
});

/**
 * Breaks text into lines of a width, between words where it can.
 * @type {(content: string, size: number, width: number) => string[]}
 */
export const wrapped = (content, size, width) => {
  const room = Math.max(1, Math.floor(width / size / USUAL_WIDTH));
  const lines = [];
  for (let rest = [...content]; rest.length > 0;) {
    const space = rest.length > room ? rest.lastIndexOf(' ', room) : -1;
    lines.push(rest.slice(0, space > 0 ? space : room).join(''));
    rest = rest.slice(space > 0 ? space + 1 : room);
  }
  return lines;
};
