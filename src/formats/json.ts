const BYTE_ORDER_MARK = '\ufeff';
const LINE_BREAK = /\r\n?|\n/g;

const WHITESPACE = /[ \t\r\n]*/y;
/** A string's plain characters, up to and including its next escape: `one\n` in `"one\ntwo"`. */
// eslint-disable-next-line no-control-regex -- JSON forbids these in a string
const STRING_PIECE = /[^"\\\x00-\x1f]*(\\(["\\/bfnrt]|u[\da-fA-F]{4}))?/y;
/** A number such as `-1.5e3`, or `true`, `false` or `null`. */
const LITERAL = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;
/** What an error quotes: a word such as `NaN` or `-Infinity`, or else one character. */
const WORD_OR_CHARACTER = /^(-?\w{1,20}|[^])/u;
/** Enough text to hold any match of `WORD_OR_CHARACTER`. */
const EXCERPT_LENGTH = 24;

/** `JSON.parse`, with an error that gives the line and column. A byte-order mark is ignored. */
export function parseJSON(text: string): unknown {
  const json = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  try {
    return JSON.parse(json);
  } catch (cause) {
    if (json.trim() === '') throw new SyntaxError('there is nothing in it', { cause });

    const faultIndex = new SyntaxChecker(json).findFirstFault();
    const location = describeLocation(json, faultIndex);
    const fault = describeFault(json, faultIndex);
    throw new SyntaxError(`${location}: not valid JSON: ${fault}`, { cause });
  }
}

function describeLocation(text: string, index: number): string {
  let line = 1;
  let lineStart = 0;
  for (const lineBreak of text.slice(0, index).matchAll(LINE_BREAK)) {
    line++;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  return `line ${line}, column ${index - lineStart + 1}`;
}

function describeFault(text: string, index: number): string {
  const excerpt = text.slice(index, index + EXCERPT_LENGTH);
  const token = WORD_OR_CHARACTER.exec(excerpt)?.[0];
  return token === undefined ? 'it ends too soon' : `unexpected ${JSON.stringify(token)}`;
}

/**
 * Finds where a text stops being JSON, since not every engine's `JSON.parse` says.
 * Each `accept` method moves past what it names, and returns whether that was there.
 */
class SyntaxChecker {
  private index = 0;
  /** The closing bracket of each object and array that is open, the innermost last. */
  private readonly closers: string[] = [];

  constructor(private readonly text: string) {}

  /** Each turn of the loop reads one value, or the opening bracket of one. */
  findFirstFault(): number {
    while (true) {
      const isInObject = this.closers.at(-1) === '}';
      if (isInObject && !this.acceptKey()) return this.index;

      const closer = this.acceptOpeningBracket();
      if (closer === undefined) {
        if (!this.acceptScalar()) return this.index;
      } else if (!this.accept(closer)) {
        // The object or array is not empty, so its first member comes next.
        this.closers.push(closer);
        continue;
      }

      this.skipClosingBrackets();
      this.skip(WHITESPACE);
      if (this.closers.length === 0 || !this.accept(',')) return this.index;
    }
  }

  private acceptKey(): boolean {
    return this.acceptString() && this.accept(':');
  }

  /** Returns the bracket that will close it, or `undefined` if there is no opening bracket. */
  private acceptOpeningBracket(): string | undefined {
    if (this.accept('{')) return '}';
    if (this.accept('[')) return ']';
    return undefined;
  }

  private acceptScalar(): boolean {
    if (this.text[this.index] === '"') return this.acceptString();
    return this.skip(LITERAL) > 0;
  }

  private acceptString(): boolean {
    if (!this.accept('"')) return false;

    let pieceLength: number;
    do {
      pieceLength = this.skip(STRING_PIECE);
    } while (pieceLength > 0);

    // `accept` alone would skip a line break or tab before the quote, which a string may not hold.
    return this.text[this.index] === '"' && this.accept('"');
  }

  /** Skips white space first, whether or not the character follows. */
  private accept(character: string): boolean {
    this.skip(WHITESPACE);
    if (this.text[this.index] !== character) return false;
    this.index++;
    return true;
  }

  private skipClosingBrackets(): void {
    const { closers } = this;
    while (closers.length > 0 && this.accept(closers[closers.length - 1])) {
      closers.pop();
    }
  }

  /** Moves past what a sticky pattern matches here, and returns its length. */
  private skip(pattern: RegExp): number {
    pattern.lastIndex = this.index;
    const length = pattern.exec(this.text)?.[0].length ?? 0;
    this.index += length;
    return length;
  }
}
