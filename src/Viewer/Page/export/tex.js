// Text as TeX. Every character is either known to be harmless or written as a command, so no text is ever code.
import { splitPowers } from '../model/numbers.js';

/** @type {Record<string, string>} */
const SPECIAL = {
  '\\': '\\textbackslash{}', '{': '\\{', '}': '\\}', '#': '\\#', '%': '\\%', '&': '\\&', _: '\\_', $: '$\\$$',
  '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '<': '\\textless{}', '>': '\\textgreater{}',
  '|': '\\textbar{}', '"': '\\texttt{\\char34}', '`': '\\`{}', '-': '{-}', '…': '\\dots{}', '−': '$-$',
  '×': '$\\times$', '≈': '$\\approx$', '·': '$\\cdot$', ß: '\\ss{}', ø: '\\o{}', Ø: '\\O{}', æ: '\\ae{}', Æ: '\\AE{}',
  ł: '\\l{}', Ł: '\\L{}', ο: 'o', '“': '``', '”': "''", '’': "'", '–': '--', '→': '$\\to$',
};

const GREEK = ('alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma '
  + 'tau upsilon varphi chi psi omega').split(' ');

// An accent's command, the letters that bear it, and the same without it. (The command line cannot decompose Unicode.)
const ACCENTS = [
  ['`', 'àèìòù', 'aeiou'],
  ["'", 'áćéíĺńóŕśúýź', 'aceilnorsuyz'],
  ['^', 'âĉêĝîôŝûŷ', 'acegiosuy'],
  ['~', 'ãĩñõũ', 'ainou'],
  ['"', 'äëïöüÿ', 'aeiouy'],
  ['r', 'åů', 'au'],
  ['v', 'čďěľňřšťž', 'cdelnrstz'],
  ['c', 'çģļņŗşţ', 'cglnrst'],
].flatMap(
  ([command, marked, plain]) => [[command, marked, plain], [command, marked.toUpperCase(), plain.toUpperCase()]]);

/** Prints any other character: itself where the engine knows Unicode and the font has it, and else its number. */
export const CHARACTER_MACRO = '\\providecommand\\gatherchar[1]{\\ifdefined\\Umathcode'
  + '\\iffontchar\\font\\string"#1 \\symbol{\\string"#1}\\else[U+#1]\\fi\\else[U+#1]\\fi}';

/** @param {string} character */
function spelled(character) {
  const code = character.codePointAt(0) ?? 0;
  const accent = ACCENTS.find(([, marked]) => marked.includes(character));
  if (Object.hasOwn(SPECIAL, character)) return SPECIAL[character];
  if (code < 32 || (code >= 127 && code <= 160)) return ' ';
  if (code < 127) return character;
  if (GREEK[code - 0x3b1]) return `$\\${GREEK[code - 0x3b1]}$`;
  if (accent) return `\\${accent[0]}{${accent[2][accent[1].indexOf(character)]}}`;
  return `\\gatherchar{${code.toString(16).toUpperCase().padStart(4, '0')}}`;
}

/**
 * @param {string} content
 * @param {boolean} hasPowers
 */
export function toTex(content, hasPowers) {
  return (hasPowers ? splitPowers(content) : [content])
    .map((part, at) => (at % 2 ? `\\textsuperscript{${part}}` : [...part].map(spelled).join('')))
    .join('');
}
