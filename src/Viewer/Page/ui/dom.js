/** @import { Picture } from '../draw/shapes.js' */
import { toSvg } from '../export/svg.js';
import { splitPowers } from '../model/numbers.js';

/** @type {WeakMap<HTMLElement, string>} */
const painted = new WeakMap();

/** @type {(id: string) => HTMLElement} */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLSelectElement} */
export const selectById = id => /** @type {HTMLSelectElement} */ (byId(id));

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
 * Text with its exponents raised.
 * @param {string} content
 */
export function rich(content) {
  return splitPowers(content).map((part, at) => (at % 2 ? make('sup', '', part) : part));
}

/**
 * The one place where markup is parsed; `toSvg` has escaped all text in it.
 * @param {HTMLElement} element
 * @param {Picture} picture
 */
export function paint(element, picture) {
  // eslint-disable-next-line no-restricted-syntax
  element.innerHTML = toSvg(picture);
  return element;
}

/**
 * Paints a picture unless the element already shows the one that these inputs give.
 * @param {HTMLElement} element
 * @param {unknown[]} inputs
 * @param {() => Picture} picture
 */
export function paintOnce(element, inputs, picture) {
  const key = JSON.stringify(inputs);
  if (painted.get(element) !== key) paint(element, picture());
  painted.set(element, key);
  return element;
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
 * The agents that the mark under a pointer stands for.
 * @param {Event} event
 */
export function agentsUnder({ target }) {
  const mark = target instanceof Element ? target.closest('[data-agents]') : null;
  return mark?.getAttribute('data-agents')?.split(' ').map(Number) ?? [];
}

/**
 * Calls back with each movement of the pointer until it is released.
 * @param {HTMLElement} element
 * @param {PointerEvent} press
 * @param {(event: PointerEvent) => void} moved
 */
export function drag(element, press, moved) {
  element.setPointerCapture(press.pointerId);
  element.onpointermove = moved;
  element.onlostpointercapture = () => { element.onpointermove = null; };
}
