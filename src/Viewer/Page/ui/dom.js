/** @import { Palette } from '../draw/palette.js' */
/** @import { Picture } from '../draw/shapes.js' */
import { point } from '../draw/shapes.js';
import { toSvg } from '../export/svg.js';

/** @type {WeakMap<HTMLElement, unknown[]>} */
const shown = new WeakMap();

/** @type {(id: string) => HTMLElement} */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLSelectElement} */
export const selectById = id => /** @type {HTMLSelectElement} */ (byId(id));

/** @type {(id: string) => HTMLDialogElement} */
export const dialogById = id => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * An element with children. Strings become text, never markup.
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * A link to an address of this page.
 * @param {string} address
 * @param {string} words
 */
export function link(address, words) {
  const element = make('a', '', words);
  element.setAttribute('href', address);
  return element;
}

/**
 * Whether an element has yet to show what these very inputs give. It is then taken to do so.
 * @param {HTMLElement} element
 * @param {unknown[]} inputs
 */
export function isOutdated(element, inputs) {
  const before = shown.get(element);
  shown.set(element, inputs);
  return !before || inputs.some((input, at) => input !== before[at]);
}

/**
 * The one place where markup is parsed; `toSvg` has escaped all text in it.
 * @param {HTMLElement} element
 * @param {Picture | undefined} picture
 */
export function paint(element, picture) {
  // eslint-disable-next-line no-restricted-syntax
  element.innerHTML = picture ? toSvg(picture) : '';
  return element;
}

/**
 * Paints a picture unless the element already shows the one that these inputs give.
 * @param {HTMLElement} element
 * @param {unknown[]} inputs
 * @param {() => Picture | undefined} picture
 */
export function paintOnce(element, inputs, picture) {
  if (isOutdated(element, inputs)) paint(element, picture());
}

/** Screen pixels per pixel of a picture: above 1 on a projector. */
export function magnification() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 14;
}

/**
 * An element's size in the pixels of a picture.
 * @param {HTMLElement} element
 */
export function sizeOf(element) {
  const scale = magnification();
  return { width: Math.max(120, element.clientWidth / scale), height: Math.max(120, element.clientHeight / scale) };
}

/**
 * A `data-` attribute of the element under a pointer, or of the nearest around it that has one.
 * @param {Event} event
 * @param {string} name
 */
export function dataUnder({ target }, name) {
  return (target instanceof Element && target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`)) || undefined;
}

/**
 * A pointer's place in the pixels of an element's picture.
 * @param {HTMLElement} element
 * @param {MouseEvent} event
 */
export function spotIn(element, { clientX, clientY }) {
  const [{ left, top }, scale] = [element.getBoundingClientRect(), magnification()];
  return point((clientX - left) / scale, (clientY - top) / scale);
}

/**
 * Gives the style sheet its colours.
 * @param {Palette} palette
 * @param {boolean} isDark
 */
export function applyPalette(palette, isDark) {
  if (!isOutdated(document.documentElement, [palette])) return;
  const { style } = document.documentElement;
  style.colorScheme = isDark ? 'dark' : 'light';
  for (const [name, colour] of Object.entries(palette)) style.setProperty(`--${name}`, String(colour));
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
