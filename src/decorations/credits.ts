import type { Scene } from '../engine/scene.js';

/** A piece of an attribution: plain text, which may link to a web page. */
export interface Credit {
  readonly text: string;
  readonly link?: string;
}

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    copy: '©',
    reg: '®',
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: ' ',
    mdash: '—',
    ndash: '–',
    middot: '·',
  }),
);

/** The attributions of a scene's layers, each once. Tile services write theirs in HTML, of which only text and http links are kept. */
export function creditsOf({ layers }: Scene): Credit[] {
  const attributions = new Set(
    layers.flatMap(({ options }) => (options.attribution ? [options.attribution] : [])),
  );
  return [...attributions].flatMap((html, i) => [
    ...(i > 0 ? [{ text: ' | ' }] : []),
    ...piecesOf(html),
  ]);
}

function piecesOf(html: string): Credit[] {
  const pieces: Credit[] = [];
  let link: string | undefined;
  html.split(/(<\/?[a-z][^<>]*>)/i).forEach((part, i) => {
    if (i % 2 === 0 && part) pieces.push({ text: unescaped(part), link });
    if (i % 2 === 1 && /^<\/?a\b/i.test(part))
      link = /\shref\s*=\s*["']?(https?:\/\/[^"'\s>]+)/i.exec(unescaped(part))?.[1];
  });
  return pieces;
}

function unescaped(html: string): string {
  return html.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|\w+);/gi, (whole, name: string) =>
    name[0] === '#'
      ? String.fromCodePoint(Number(`0${name.slice(1)}`))
      : (ENTITIES.get(name) ?? whole),
  );
}
