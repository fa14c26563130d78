/** Gives the number of the line, counting from 1, that holds an index into a text. */
export type LineCounter = (index: number) => number;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/**
 * Makes a line counter for a text or its bytes. Each call walks on from the index of the call
 * before, so it is fast for indexes that mostly rise. A line ends in LF, CR or CRLF.
 */
export function createLineCounter(text: string | Uint8Array): LineCounter {
  const codeAt =
    typeof text === 'string'
      ? (index: number): number => text.charCodeAt(index)
      : (index: number): number => text[index];

  function endsLine(index: number): boolean {
    const code = codeAt(index);
    return code === LINE_FEED || (code === CARRIAGE_RETURN && codeAt(index + 1) !== LINE_FEED);
  }

  let cursor = 0;
  let line = 1;
  return (index) => {
    while (cursor < index) {
      if (endsLine(cursor)) line++;
      cursor++;
    }
    while (cursor > index) {
      cursor--;
      if (endsLine(cursor)) line--;
    }
    return line;
  };
}
