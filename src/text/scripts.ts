// What layout has to know about characters.

/** Written in square cells, with no spaces between words. */
export const IDEOGRAPHIC =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\p{sc=Yi}\u2ff0-\u303f\u30a0-\u30ff\u31c0-\u33ff\ufe10-\ufe1f\ufe30-\ufe4f\uff00-\uffef]/u;
/** Stands upright in vertical text (UAX #50), less the brackets and dashes that turn with the line. */
export const UPRIGHT =
  /(?![\u3008-\u3011\u3014-\u301f\u3030\u30fc\ufe49-\ufe4f\uff08\uff09\uff0d\uff1a-\uff1e\uff3b\uff3d\uff3f\uff5b-\uffdf\uffe3\uffe8-\uffef])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\p{sc=Yi}\p{sc=Canadian_Aboriginal}\u2ff0-\u30ff\u3190-\u33ff\u4dc0-\u4dff\ufe10-\ufe1f\ufe30-\ufe4f\uff00-\uffef]/u;
/** Its letters are joined, so they can be neither spaced nor stood upright. */
export const CURSIVE = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}]/u;
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;
/** Its words can be told apart only with a dictionary. */
export const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
export const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
export const BREAKS_AFTER = /[\n &)+\-/\u00ad\u00b7\u200b\u2010\u2013\u2027]/;

/** The scripts that a shaper has to be given one at a time. */
const SHAPED = [
  'Latin',
  'Arabic',
  'Hebrew',
  'Devanagari',
  'Bengali',
  'Gurmukhi',
  'Gujarati',
  'Oriya',
  'Tamil',
  'Telugu',
  'Kannada',
  'Malayalam',
  'Sinhala',
  'Thai',
  'Lao',
  'Tibetan',
  'Myanmar',
  'Khmer',
  'Hangul',
  'Syriac',
];
const SCRIPT = new RegExp(
  `([\\p{sc=Common}\\p{sc=Inherited}])|${SHAPED.map((name) => `(\\p{sc=${name}})`).join('|')}`,
  'u',
);

/** A number for a character's script, or `undefined` if it takes that of its neighbours. */
export function scriptOf(character: string): number | undefined {
  const script = SCRIPT.exec(character)?.indexOf(character, 1) ?? 0;
  return script === 1 ? undefined : script;
}

const ACROSS =
  '!#$%&()*+,-./:;<=>?@[\\]^_`{|}~¢£¥¦¬¯–—‘’“”…⋯‧₩、。〈〉《》「」『』【】〔〕〖〗！（），－．：；＜＞？［］＿｛｜｝｟｠｡｢｣';
export const VERTICAL_PUNCTUATION =
  '︕＃＄％＆︵︶＊＋︐︲・／︓︔︿＝﹀︖＠﹇＼﹈＾︳｀︷―︸～￠￡￥￤￢￣︲︱﹃﹄﹁﹂︙︙・￦︑︒︿﹀︽︾﹁﹂﹃﹄︻︼︹︺︗︘︕︵︶︐︲・︓︔︿﹀︖﹇﹈︳︷―︸︵︶︒﹁﹂';

/** A text with its punctuation in the forms for vertical writing, except beside letters that lie on their side. */
export function withVerticalPunctuation(text: string): string {
  const liesDown = (character: string | undefined): boolean =>
    character !== undefined && !UPRIGHT.test(character) && !ACROSS.includes(character);
  return text.replace(/[^]/g, (character, at: number) =>
    liesDown(text[at - 1]) || liesDown(text[at + 1])
      ? character
      : (VERTICAL_PUNCTUATION[ACROSS.indexOf(character)] ?? character),
  );
}
