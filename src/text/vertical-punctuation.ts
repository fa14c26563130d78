// Vertical text has its own forms of most punctuation: turned brackets, for example.

import { EITHER_WAY_UP, UPRIGHT } from './scripts.js';

// Each horizontal form has its vertical form at the same index. The rows are ASCII, other Western
// signs, CJK punctuation, and full-width and half-width forms.
const HORIZONTAL_FORMS =
  '!#$%&()*+,-./:;<=>?@[\\]^_`{|}~' +
  '¢£¥¦¬¯–—‘’“”…⋯‧₩' +
  '、。〈〉《》「」『』【】〔〕〖〗' +
  '！（），－．：；＜＞？［］＿｛｜｝｟｠｡｢｣';
const VERTICAL_FORMS =
  '︕＃＄％＆︵︶＊＋︐︲・／︓︔︿＝﹀︖＠﹇＼﹈＾︳｀︷―︸～' +
  '￠￡￥￤￢￣︲︱﹃﹄﹁﹂︙︙・￦' +
  '︑︒︿﹀︽︾﹁﹂﹃﹄︻︼︹︺︗︘' +
  '︕︵︶︐︲・︓︔︿﹀︖﹇﹈︳︷―︸︵︶︒﹁﹂';

/**
 * Replaces a text's punctuation with the forms for vertical writing, except next to letters that
 * lie on their side, as Latin ones do. The text keeps its length.
 */
export function toVerticalPunctuation(text: string): string {
  let result = '';
  for (let i = 0; i < text.length; i++) {
    const isBySidewaysLetter = liesSideways(text[i - 1]) || liesSideways(text[i + 1]);
    result += isBySidewaysLetter ? text[i] : verticalFormOf(text[i]);
  }
  return result;
}

/** The vertical forms of all the punctuation in a text. */
export function verticalFormsIn(text: string): string {
  const punctuation = [...text].filter(isHorizontalPunctuation);
  return punctuation.map(verticalFormOf).join('');
}

/** Whether a character has another form for vertical writing. */
export function isHorizontalPunctuation(character: string): boolean {
  return HORIZONTAL_FORMS.includes(character);
}

/** A character's form for vertical writing, or the character itself if it has none. */
export function verticalFormOf(character: string): string {
  const index = HORIZONTAL_FORMS.indexOf(character);
  return index < 0 ? character : VERTICAL_FORMS[index];
}

function liesSideways(character: string | undefined): boolean {
  if (character === undefined) return false;
  const mayStand = UPRIGHT.test(character) || EITHER_WAY_UP.test(character);
  return !mayStand && !isHorizontalPunctuation(character);
}
