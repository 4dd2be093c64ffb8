// Forms. A panel is made anew from the session each time, and `fill` carries the differences into the page.
/** @import { Live } from './live.js' */
import { make } from '../ui/dom.js';

/** @typedef {Node | string | false | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes False leaves an attribute out. */

/** @type {(tag: string, attributes: Attributes, ...children: Child[]) => HTMLElement} */
export function element(tag, attributes, ...children) {
  const made = make(tag, '', ...children.filter(child => child !== false && child !== undefined));
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) made.setAttribute(name, value === true ? '' : `${value}`);
  }
  return made;
}

/**
 * The attributes of a control that sends a request. A field adds its value to it.
 * @type {(name: string, request?: object) => Attributes}
 */
export const asking = (name, request = {}) => ({ 'data-ask': name, 'data-request': JSON.stringify(request) });

/** @type {(edit: string, request?: object) => Attributes} */
export const editing = (edit, request) => asking('edit', { edit, ...request });

/** @type {(attributes: Attributes, value: string) => HTMLElement} */
export const textField = (attributes, value) =>
  element('input', { ...attributes, value, spellcheck: 'false', autocomplete: 'off', autocapitalize: 'off' });

/** @type {(attributes: Attributes, isOn: boolean, words: string) => HTMLElement} */
export const checkField = (attributes, isOn, words) =>
  element('label', { class: 'check' }, element('input', { ...attributes, type: 'checkbox', checked: isOn }), words);

/**
 * A value that is not among the choices is added to them.
 * @type {(attributes: Attributes, value: string, choices: (string | [value: string, words: string])[]) => HTMLElement}
 */
export function pickField(attributes, value, choices) {
  const pairs = choices.map(choice => (typeof choice === 'string' ? [choice, choice] : choice));
  if (!pairs.some(([known]) => known === value)) pairs.push([value, value]);
  return element('select', attributes, ...pairs
    .map(([known, words]) => element('option', { value: known, selected: known === value }, words)));
}

/** @type {(words: string, control: HTMLElement, title?: string) => HTMLElement} */
export const labelled = (words, control, title) =>
  element('label', { class: 'field', title }, element('span', {}, words), control);

/**
 * @param {Node} old
 * @param {Node} fresh
 */
function update(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const isTyping = old === document.activeElement && old.getAttribute('value') === fresh.getAttribute('value')
    && old.id === fresh.id;
  const picked = fresh.querySelector(':scope > [selected]')?.getAttribute('value');
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  fill(old, ...fresh.childNodes);
  if (old instanceof HTMLSelectElement) old.value = picked ?? '';
  if (old instanceof HTMLInputElement) {
    old.checked = old.defaultChecked;
    if (!isTyping && old.type !== 'checkbox') old.value = old.defaultValue;
  }
}

/**
 * Gives an element these children. It keeps the ones that it has, and with them the focus and what is being typed.
 * @type {(parent: Element, ...children: Child[]) => void}
 */
export function fill(parent, ...children) {
  const fresh = [...element('div', {}, ...children).childNodes];
  fresh.forEach((child, at) => {
    const old = parent.childNodes[at];
    if (old?.nodeName === child.nodeName) update(old, child);
    else if (old) old.replaceWith(child);
    else parent.append(child);
  });
  while (parent.childNodes.length > fresh.length) parent.lastChild?.remove();
}

/**
 * Sends the requests that controls carry.
 * @param {Live} live
 */
export function listenToFields(live) {
  /** @type {(control: HTMLElement, more?: object) => void} */
  const send = ({ dataset: { ask: name = '', request = '{}' } }, more) =>
    live.act(() => live.change(name, { ...JSON.parse(request), ...more }));
  addEventListener('click', ({ target }) => {
    const button = target instanceof Element && target.closest('button[data-ask]');
    if (button instanceof HTMLElement) send(button);
  });
  addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || !target.dataset.ask) return;
    const value = target instanceof HTMLInputElement && target.type === 'checkbox' ? `${target.checked}` : target.value;
    send(target, { [target.dataset.key ?? 'value']: value });
  });
}
