import type { Scene } from '../engine/scene.js';

/** A piece of an attribution: plain text, which may link to a web page. */
export interface Credit {
  readonly text: string;
  readonly link?: string;
}

/** The brackets make `split` keep the tags, between the pieces of text. */
const HTML_TAG = /(<\/?[a-z][^<>]*>)/i;
const ANCHOR_TAG = /^<\/?a\b/i;
const WEB_HREF = /\shref\s*=\s*["']?(https?:\/\/[^"'\s>]+)/i;
const HTML_ENTITY = /&(#x[\da-f]{1,5}|#\d{1,6}|\w+);/gi;

const NAMED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ['copy', '©'],
  ['reg', '®'],
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
  ['nbsp', ' '],
  ['mdash', '—'],
  ['ndash', '–'],
  ['middot', '·'],
]);

/** Lists the attributions of a scene's layers, each once, with a separator between them. */
export function creditsOf({ layers }: Scene): Credit[] {
  const attributions = new Set<string>();
  for (const { options, visible } of layers) {
    if (visible && options.attribution) attributions.add(options.attribution);
  }

  return [...attributions].flatMap((html, index) => {
    const credits = parseAttribution(html);
    return index === 0 ? credits : [{ text: ' | ' }, ...credits];
  });
}

/** Tile services write their attributions in HTML. Only the text and the web links are kept. */
function parseAttribution(html: string): Credit[] {
  const credits: Credit[] = [];
  let link: string | undefined;
  for (const [index, part] of html.split(HTML_TAG).entries()) {
    const isTag = index % 2 === 1;
    if (isTag && ANCHOR_TAG.test(part)) {
      // A closing tag has no href, so it ends the link.
      link = WEB_HREF.exec(decodeEntities(part))?.[1];
    } else if (!isTag && part !== '') {
      credits.push({ text: decodeEntities(part), link });
    }
  }
  return credits;
}

function decodeEntities(html: string): string {
  return html.replace(HTML_ENTITY, (entity, name: string) => {
    if (!name.startsWith('#')) return NAMED_ENTITIES.get(name) ?? entity;
    // With a zero in place of the "#", both "#169" and "#xa9" read as numbers.
    const codePoint = Number(`0${name.slice(1)}`);
    return String.fromCodePoint(codePoint);
  });
}
