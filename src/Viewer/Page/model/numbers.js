// Rounds are BigInts throughout. Only `roughly` gives up exactness, and it says so with "≈".

const SHORT = 10n ** 9n;
const LONGEST_IN_FULL = 10n ** 12n;
const NEAR = 100000n;

/** @param {bigint | number} number */
export function grouped(number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}

/**
 * A number as 2^44-2, if it lies that near a power of two.
 * @param {bigint} number
 */
function asPower(number) {
  const bits = BigInt(number.toString(2).length);
  const exponent = [bits - 1n, bits].find(near => number - (1n << near) > -NEAR && number - (1n << near) < NEAR);
  if (exponent === undefined) return undefined;
  const rest = number - (1n << exponent);
  return `2^${exponent}${rest > 0n ? '+' : ''}${rest || ''}`;
}

/**
 * A short form, as the command spells it: in digits if they are few, as 2^44-2 near a power of two, and else ≈2^70.3.
 * @param {bigint} number
 */
export function roughly(number) {
  if (number < SHORT) return grouped(number);
  const dropped = Math.max(0, number.toString(2).length - 50);
  const exponent = Math.round(10 * (Math.log2(Number(number >> BigInt(dropped))) + dropped)) / 10;
  return asPower(number) ?? (number < LONGEST_IN_FULL ? grouped(number) : `≈2^${exponent}`);
}

/**
 * Shortens the long numbers in the engine's words for a decision.
 * @param {string} text
 */
export function tidy(text) {
  return text.replace(/(^|\s)([1-9]\d{9,})(?=\s|$)/g, (_, before, digits) => before + roughly(BigInt(digits)));
}

/**
 * A protocol's value as it is, unless it is a very long number that has a short and exact form.
 * @param {string} value
 */
export function exactly(value) {
  return (/^[1-9]\d{24,}$/.test(value) && asPower(BigInt(value))) || value;
}

/**
 * @param {bigint | number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${roughly(BigInt(number))} ${noun}${BigInt(number) === 1n ? '' : 's'}`;
}

/**
 * Reads a round as the page and the command print it: 1024, 1,024, 2^44 or 2^44+3. `--show-round` reads the same.
 * @param {string} text
 * @returns {bigint | string} The round, or why the text is none.
 */
export function parseRound(text) {
  const plain = text.trim().replace('−', '-').replace(/\b\d{1,3}(,\d{3})+\b/g, digits => digits.replaceAll(',', ''));
  const match = /^(\d+)$|^(\d{1,3}) *\^ *(\d{1,4})(?: *([+-]) *(\d+))?$/.exec(plain);
  if (!match) {
    return plain.startsWith('≈')
      ? `${plain} is rounded; give the round in full.`
      : `“${text.slice(0, 40)}” is no round; write it as 1024, 2^44 or 2^44+3.`;
  }
  const [, digits, base, exponent, sign, rest = '0'] = match;
  return digits ? BigInt(digits) : BigInt(base) ** BigInt(exponent) + (sign === '-' ? -1n : 1n) * BigInt(rest);
}

/**
 * Splits text at its powers, for typesetting: "2^44-2 rounds" gives "2", "44" and " − 2 rounds".
 * @param {string} text
 */
export function splitPowers(text) {
  return text.split(/(?<=\b2)\^(\d+(?:\.\d)?)/)
    .map((part, at) => (at > 0 && at % 2 === 0 ? part.replace(/^\+/, ' + ').replace(/^-/, ' − ') : part));
}

/**
 * Joins words as a sentence does, and counts those that it leaves out.
 * @param {string[]} words
 * @param {number} total How many there are, with those that are not given.
 */
export function listed(words, total = words.length) {
  // "And 1 more" is no shorter than the word that it stands for.
  const named = words.slice(0, total === 5 ? 5 : 4);
  const last = total > named.length ? `${grouped(total - named.length)} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : `${last}`;
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}
