// Finds emoji in text. One emoji may be a sequence of several characters (UTS #51).

const FLAG = '\\p{Regional_Indicator}{2}';
const KEYCAP = '[#*0-9]\\ufe0f?\\u20e3';
/** A picture, and any variation selector, skin tone, or tags that spell a region's flag. */
const PICTURE =
  '[\\p{Extended_Pictographic}\\p{Emoji_Presentation}]' +
  '[\\ufe0e\\ufe0f]?\\p{Emoji_Modifier}?[\\u{e0020}-\\u{e007f}]*';
const JOINED_PICTURES = `${PICTURE}(?:\\u200d${PICTURE})*`;
const LEADING_EMOJI = new RegExp(`^(?:${FLAG}|${KEYCAP}|${JOINED_PICTURES})`, 'u');

const ASKS_FOR_COLOR = /[\p{Emoji_Presentation}\ufe0f\u20e3]/u;
const TEXT_SELECTOR = '\ufe0e';

/**
 * The ways to read an emoji that starts at an index of a text: the whole sequence, and then its
 * first character alone, for fonts that lack the rest. There are none if no emoji starts there.
 */
export function emojiAt(text: string, index: number): string[] {
  const [sequence] = LEADING_EMOJI.exec(text.slice(index)) ?? [];
  if (!sequence) return [];

  const [first] = sequence;
  return first !== sequence && isEmoji(first) ? [sequence, first] : [sequence];
}

/** Whether a text is exactly one emoji. */
export function isEmoji(text: string): boolean {
  return LEADING_EMOJI.exec(text)?.[0] === text;
}

/** Whether an emoji is meant to be in colour. Signs such as © and ↔ are text unless marked. */
export function prefersColor(emoji: string): boolean {
  return ASKS_FOR_COLOR.test(emoji) && !emoji.includes(TEXT_SELECTOR);
}
