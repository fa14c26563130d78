// Turns a file's bytes into text, working out the encoding where nobody has named it.

import { type Decoder, decoderFor } from './code-pages.js';
import { checkSize, LIMITS } from './limits.js';

/** What is known about a file's encoding before it is decoded. */
export interface DecodeOptions {
  /** The encoding that the user named. */
  readonly encoding?: string;
  /** The encoding that the file declares. It is ignored for bytes that are valid UTF-8. */
  readonly declaredEncoding?: string;
  /** Called if the encoding had to be guessed, and the result looks garbled. */
  readonly warn?: (message: string) => void;
}

/** Four accented letters or signs in a row, as in "Ìîñê" for "Моск". */
const RUN_OF_ACCENTS = String.raw`[\u00a1-\u0178]{4}`;
/** Characters of Windows-1252 that hardly ever stand inside a word, such as ³, ¹ and ‰. */
const SIGNS =
  String.raw`\u0080-\u009f\u00a1-\u00ac\u00af\u00b3\u00b6\u00b8\u00b9\u00bc-\u00bf` +
  String.raw`\u0178\u017d\u0192\u02c6\u2020\u2021\u2030\u201a\u201e`;
/** A sign between two letters, as in "Wroc³aw" for "Wrocław". */
const SIGN_INSIDE_WORD = `[a-z][${SIGNS}][a-z]`;
/** What text in another code page looks like when it is decoded as Windows-1252. */
const GARBLED_TEXT = new RegExp(`${RUN_OF_ACCENTS}|${SIGN_INSIDE_WORD}`);
const GARBLED_EXCERPT_LENGTH = 12;

const LEADING_BYTE_ORDER_MARKS = /^\ufeff+/;

/** Decodes a whole file. UTF-16 or a byte-order mark overrides the encoding in `options`. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): string {
  checkSize(bytes.length, LIMITS.textBytes, 'its text is');

  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const encoding = detectUtf16(bytes) ?? (hasUtf8Mark ? 'utf-8' : options.encoding);
  const decode = createDecoder({ ...options, encoding });
  return decode(bytes).replace(LEADING_BYTE_ORDER_MARKS, '');
}

/**
 * The kind of UTF-16 that a file is in, if any. The first two bytes show it: they are either a
 * byte-order mark, or an ASCII character with a zero beside it. Throws for UTF-32.
 */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second, third, fourth] = bytes;
  const hasLittleEndianMark = first === 0xff && second === 0xfe;
  const hasBigEndianMark = first === 0xfe && second === 0xff;

  if (hasLittleEndianMark && third === 0 && fourth === 0) {
    throw new TypeError('it is in UTF-32; save it as UTF-8');
  }
  if (hasLittleEndianMark || (first > 0 && second === 0)) return 'utf-16le';
  if (hasBigEndianMark || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/**
 * Makes a decoder for the pieces of one file. It uses the user's encoding if there is one.
 * Otherwise it tries UTF-8, then the declared encoding, and last Windows-1252.
 */
export function createDecoder(options: DecodeOptions): Decoder {
  if (options.encoding !== undefined) return requireDecoder(options.encoding);

  const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
  const decodeOther = findLegacyDecoder(options.declaredEncoding) ?? createGuessingDecoder(options);
  return (bytes) => {
    try {
      return strictUtf8.decode(bytes);
    } catch {
      return decodeOther(bytes);
    }
  };
}

function requireDecoder(encoding: string): Decoder {
  const decoder = decoderFor(encoding);
  if (!decoder) {
    throw new RangeError(
      `the encoding ${JSON.stringify(encoding)} is not known; ` +
        'use a name such as utf-8, windows-1251 or shift_jis',
    );
  }
  return decoder;
}

/** The decoder for a declared encoding, unless that is a form of Unicode or is not known. */
function findLegacyDecoder(declaredEncoding: string | undefined): Decoder | undefined {
  if (declaredEncoding === undefined) return undefined;
  const isUnicode = /utf|65001/i.test(declaredEncoding);
  return isUnicode ? undefined : decoderFor(declaredEncoding);
}

/** Makes a decoder for bytes that are not valid UTF-8. It warns at most once of garbled text. */
function createGuessingDecoder({ warn }: DecodeOptions): Decoder {
  const decodeWindows1252 = requireDecoder('1252');
  let hasWarned = false;

  return (bytes) => {
    if (isMostlyUtf8(bytes)) return decodeUtf8WithStrayBytes(bytes, decodeWindows1252);

    const text = decodeWindows1252(bytes);
    const garbledIndex = hasWarned ? -1 : text.search(GARBLED_TEXT);
    if (garbledIndex >= 0) {
      const excerpt = text.slice(garbledIndex, garbledIndex + GARBLED_EXCERPT_LENGTH);
      warn?.(
        `the text is not UTF-8, and as Windows-1252 it has ${JSON.stringify(excerpt)}; ` +
          'if that is wrong, name its code page with --encoding',
      );
      hasWarned = true;
    }
    return text;
  };
}

/** UTF-8 that has had a few stray bytes pasted into it should still be read as UTF-8. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  // This decoder writes U+FFFD in place of each invalid sequence.
  const text = new TextDecoder().decode(bytes);
  const invalidCount = text.replace(/[^\ufffd]+/g, '').length;
  const validNonAsciiCount = text.replace(/[\p{ASCII}\ufffd]+/gu, '').length;
  return validNonAsciiCount > 2 * invalidCount;
}

/** Decodes the valid stretches as UTF-8, and each byte between them with `decodeStrayByte`. */
function decodeUtf8WithStrayBytes(bytes: Uint8Array, decodeStrayByte: Decoder): string {
  const utf8 = new TextDecoder();
  let text = '';
  let stretchStart = 0;

  for (let index = 0; index < bytes.length; index++) {
    const isAscii = bytes[index] < 0x80;
    if (isAscii) continue;

    const sequenceLength = measureUtf8Sequence(bytes, index);
    if (sequenceLength > 0) {
      index += sequenceLength - 1;
    } else {
      text += utf8.decode(bytes.subarray(stretchStart, index));
      text += decodeStrayByte(bytes.subarray(index, index + 1));
      stretchStart = index + 1;
    }
  }
  return text + utf8.decode(bytes.subarray(stretchStart));
}

/** The length of the multi-byte UTF-8 sequence at `start`, or 0 if there is no whole one. */
function measureUtf8Sequence(bytes: Uint8Array, start: number): number {
  // The first byte begins with as many one bits as the sequence has bytes.
  const length = Math.clz32(~bytes[start] << 24);
  if (length < 2 || start + length > bytes.length) return 0;

  const followingBytes = bytes.subarray(start + 1, start + length);
  return followingBytes.every(isContinuationByte) ? length : 0;
}

function isContinuationByte(byte: number): boolean {
  return byte >> 6 === 0b10;
}
