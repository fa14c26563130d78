// Parses JSON that has the small mistakes which Python and people make.

import { parseJSON } from './json.js';

/** A whole string, with its escapes. It is matched so that nothing inside it is changed. */
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
/** `NaN`, `Infinity` or `-Infinity`, as Python writes them. The word is captured. */
const NON_FINITE_NUMBER = String.raw`-?\b(NaN|Infinity)\b`;
/** The last comma of `[1, 2,]`. */
const TRAILING_COMMA = String.raw`,(?=\s*[\]}])`;
const STRING_OR_MISTAKE = new RegExp(`${STRING}|${NON_FINITE_NUMBER}|${TRAILING_COMMA}`, 'g');

/** How the errors of `parseJSON` begin. */
const LINE_AND_COLUMN = /^line \d+, column \d+: /;

/**
 * Parses JSON, reading `NaN` and `Infinity` as null and ignoring trailing commas.
 * Returns `undefined` if the text is not JSON even then.
 */
export function parseLenientJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseWithRepairs(text);
  }
}

function parseWithRepairs(text: string): unknown {
  try {
    return JSON.parse(text.replace(STRING_OR_MISTAKE, repairMatch));
  } catch {
    return undefined;
  }
}

function repairMatch(match: string, nonFiniteWord: string | undefined): string {
  if (nonFiniteWord) return 'null';
  return match === ',' ? '' : match;
}

/**
 * Says why one record of a file is not JSON. The line and column are left out, since they would
 * count from the record's start and not the file's.
 */
export function describeInvalidJSON(recordText: string): string {
  try {
    parseJSON(recordText);
    return 'not valid JSON';
  } catch (error) {
    return (error as Error).message.replace(LINE_AND_COLUMN, '');
  }
}
