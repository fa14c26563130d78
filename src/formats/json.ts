const SPACE = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these in a string
const STRING_STRETCH = /[^"\\\x00-\x1f]*(\\(["\\/bfnrt]|u[\da-fA-F]{4}))?/y;
const LITERAL = /-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null/y;

/** `JSON.parse`, with an error that gives the line and column. */
export function parseJSON(text: string): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  try {
    return JSON.parse(json);
  } catch (cause) {
    if (json.trim() === '') throw new SyntaxError('there is nothing in it', { cause });
    const at = firstFault(json);
    let [line, lineStart] = [1, 0];
    for (const { index, 0: ending } of json.slice(0, at).matchAll(/\r\n?|\n/g))
      [line, lineStart] = [line + 1, index + ending.length];
    const found =
      at >= json.length
        ? 'it ends too soon'
        : `unexpected ${JSON.stringify(/^(-?\w{1,20}|[^])/u.exec(json.slice(at, at + 24))![0])}`;
    throw new SyntaxError(`line ${line}, column ${at - lineStart + 1}: not valid JSON: ${found}`, {
      cause,
    });
  }
}

/** Where a text stops being JSON. Engines do not all say. */
function firstFault(text: string): number {
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const taken = pattern.exec(text)?.[0];
    at += taken?.length ?? 0;
    return taken;
  };
  const takeSign = (sign: string | undefined): boolean =>
    take(SPACE) !== undefined && text[at] === sign && at++ < text.length;
  const takeString = (): boolean => {
    if (!takeSign('"')) return false;
    while (take(STRING_STRETCH));
    return text[at] === '"' && takeSign('"');
  };

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(takeString() && takeSign(':'))) return at;
    const closer = takeSign('{') ? '}' : takeSign('[') ? ']' : undefined;
    if (closer && !takeSign(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(text[at] === '"' ? takeString() : take(LITERAL))) return at;
    while (closers.length > 0 && takeSign(closers.at(-1))) closers.pop();
    if (!(take(SPACE) !== undefined && closers.length > 0 && takeSign(','))) return at;
  }
}
