// The classes of characters that shaping, line breaking and vertical text depend on.

/** Stands for an inline image in a label's text. It is Unicode's object replacement character. */
export const IMAGE_PLACEHOLDER = '\ufffc';

// These strings are pieces of character classes, for the regular expressions below.
const IDEOGRAPHIC_SCRIPTS = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}\\p{sc=Yi}';
const OTHER_UPRIGHT_SCRIPTS = '\\p{sc=Hangul}\\p{sc=Canadian_Aboriginal}';
/** CJK punctuation, strokes, and enclosed and squared signs. */
const IDEOGRAPHIC_SYMBOLS = '\\u2ff0-\\u303f\\u30a0-\\u30ff\\u31c0-\\u33ff';
/** Much the same, with the kanbun marks and the hexagrams. */
const UPRIGHT_SYMBOLS = '\\u2ff0-\\u30ff\\u3190-\\u33ff\\u4dc0-\\u4dff';
/** Vertical, compatibility, full-width and half-width forms. */
const CJK_FORMS = '\\ufe10-\\ufe1f\\ufe30-\\ufe4f\\uff00-\\uffef';
/** The CJK brackets, dashes and half-width forms that turn with a vertical line. */
const SIDEWAYS_SYMBOLS =
  '\\u3008-\\u3011\\u3014-\\u301f\\u3030\\u30fc\\ufe49-\\ufe4f\\uff08\\uff09\\uff0d' +
  '\\uff1a-\\uff1e\\uff3b\\uff3d\\uff3f\\uff5b-\\uffdf\\uffe3\\uffe8-\\uffef';

/** Characters that are written in square cells, with no spaces between words. */
export const IDEOGRAPHIC = new RegExp(
  `[${IDEOGRAPHIC_SCRIPTS}${IDEOGRAPHIC_SYMBOLS}${CJK_FORMS}]`,
  'u',
);

/** Characters that stand upright in vertical text (UAX #50). */
export const UPRIGHT = new RegExp(
  `(?![${SIDEWAYS_SYMBOLS}])` +
    `[${IDEOGRAPHIC_SCRIPTS}${OTHER_UPRIGHT_SCRIPTS}${UPRIGHT_SYMBOLS}${CJK_FORMS}]`,
  'u',
);

/** Signs that suit upright and sideways neighbours alike: §, ×, numerals, shapes and so on. */
export const EITHER_WAY_UP = new RegExp(
  `[§©®±¼-¾×÷‖†‡‰※\\u2100-\\u218f\\u2460-\\u24ff\\u25a0-\\u2767${IDEOGRAPHIC_SYMBOLS}${CJK_FORMS}]`,
);

const CURSIVE_SCRIPTS = [
  'Adlam',
  'Arabic',
  'Hanifi_Rohingya',
  'Mandaic',
  'Mongolian',
  'Nko',
  'Phags_Pa',
  'Syriac',
];

/** Letters that are joined, so they can be neither spaced out nor stood upright. */
export const CURSIVE = new RegExp(
  `[${CURSIVE_SCRIPTS.map((name) => `\\p{sc=${name}}`).join('')}]`,
  'u',
);

/** The characters that steer the bidirectional algorithm. A font may have pictures for them. */
export const BIDI_CONTROL = /\p{Bidi_Control}/u;

/** The letters of right-to-left scripts, and the control characters that start such text. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;

/** Scripts with no spaces, whose words can be told apart only with a dictionary. */
export const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Characters that draw nothing, so a font need not have them. */
export const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** Spaces, hyphens and other punctuation after which a line may break. */
export const BREAKS_AFTER = /[\n\r &)+\-/\u00ad\u00b7\u200b\u2010\u2013\u2027]/;

/** The scripts that a shaper has to be given one at a time. */
const SHAPED_SCRIPTS = [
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

/** Its first group matches the characters that all scripts share. Then each script has a group. */
const SCRIPT_GROUPS = new RegExp(
  [
    '([\\p{sc=Common}\\p{sc=Inherited}])',
    ...SHAPED_SCRIPTS.map((name) => `(\\p{sc=${name}})`),
  ].join('|'),
  'u',
);
const SHARED_GROUP = 1;
const LATIN_GROUP = SHARED_GROUP + 1 + SHAPED_SCRIPTS.indexOf('Latin');
const FIRST_AFTER_ASCII = '\u0080';
const ASCII_LETTER = /[A-Za-z]/;
/** The id of all the scripts that are not in `SHAPED_SCRIPTS`. */
const OTHER_SCRIPT_ID = 0;

/**
 * A number that identifies a character's script. It is `undefined` for digits, punctuation and
 * marks, which take the script of their neighbours.
 */
export function scriptIdOf(character: string): number | undefined {
  if (character < FIRST_AFTER_ASCII) return ASCII_LETTER.test(character) ? LATIN_GROUP : undefined;

  const match = SCRIPT_GROUPS.exec(character);
  if (!match) return OTHER_SCRIPT_ID;

  // The search starts after index 0, which holds the whole match.
  const group = match.indexOf(character, 1);
  return group === SHARED_GROUP ? undefined : group;
}
