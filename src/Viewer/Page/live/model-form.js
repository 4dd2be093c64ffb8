// The fields for the protocol and the model, which are named as the keys of a scenario file are.
/** @import { Desk } from './live-types.js' */
import { checkField, editing, labelled, pickField, textField } from './fields.js';

/** @type {(desk: Desk, prefix: string) => Record<'pick' | 'text' | 'check', (...inputs: any[]) => HTMLElement>} */
function ruleFields({ rules }, prefix) {
  const rule = (/** @type {string} */ key) => ({ id: `${prefix}-${key}`, ...editing('rule', { key }) });
  return {
    pick: (key, words, choices) => labelled(words, pickField(rule(key), rules[key], choices)),
    text: (key, words, placeholder) => labelled(words, textField({ ...rule(key), placeholder }, rules[key])),
    check: (key, words) => checkField(rule(key), rules[key] === 'true', words),
  };
}

/** @param {Desk} desk */
export function protocolFields(desk) {
  const [{ pick, text }, { offer, options }] = [ruleFields(desk, 'rule'), desk];
  return [
    pick('protocol', 'Protocol', desk.protocols),
    pick('goal', offer && !desk.rules.goal ? `Goal: ${offer.goal}` : 'Goal', [['', 'its own'], ...offer?.goals ?? []]),
    text('max-rounds', 'Last round', 'none'),
    ...[...new Set([...(offer?.options ?? []).map(option => option.name), ...Object.keys(options)])].map(key => {
      const known = offer?.options.find(option => option.name === key);
      const attributes = { id: `option-${key}`, placeholder: known?.default, ...editing('option', { key }) };
      return labelled(key, textField(attributes, options[key] ?? ''), known?.summary);
    }),
  ];
}

/**
 * What the adversary may do.
 * @param {Desk} desk
 * @param {string} prefix Of the fields' ids.
 */
export function rightsFields(desk, prefix) {
  const { pick, text } = ruleFields(desk, prefix);
  return [
    pick('schedule', 'Schedule', ['sync', 'semi-sync', 'async']),
    pick('missing-edges', 'Missing edges', ['none', ['1', 'at most 1'], ['2', 'at most 2'], 'connected', 'recurrent']),
    text('crashes', 'Crashes'),
  ];
}

/** @param {Desk} desk */
export function modelFields(desk) {
  const [{ pick, text, check }, { rules, offer }] = [ruleFields(desk, 'rule'), desk];
  const names = (offer?.adversaries ?? []).map(name => [name, name === 'none' ? 'you' : name]);
  return [
    ...rightsFields(desk, 'rule'),
    pick('adversary', 'Adversary', names),
    rules.adversary === 'random' && text('adversary-seed', 'Its seed'),
    rules.crashes !== '0' && pick('crash-kind', 'A crashed agent', [['vanish', 'vanishes'], ['freeze', 'freezes']]),
    rules.schedule === 'async' && check('edge-meetings', 'Agents meet inside edges'),
    rules['missing-edges'] !== 'none' && check('see-edges', 'Agents see missing edges'),
    check('shared-starts', 'Agents may share a start'),
    check('dropped-in', 'Agents are absent until they wake'),
  ];
}
