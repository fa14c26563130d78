// Loads the font files that a style lists in `font-faces`.

import { redactUrl } from '../sources/redact-url.js';
import type { Font } from '../style/font.js';
import { fontFromBytes, UnusableFontError } from '../text/file-font.js';
import { type OpenedFont, SubsetFont } from '../text/subset-font.js';
import { parseUnicodeRange } from '../text/unicode-range.js';
import type { LoadContext } from './load-context.js';

/** A font file's URL, and perhaps the characters that it is for. */
export type FontFace = string | { readonly url: string; readonly 'unicode-range'?: string[] };

/**
 * Makes the font for one of the faces that are listed under `name`. A face for all characters is
 * loaded now, and one for some ranges when they are needed. A face that is of no use is skipped
 * with a warning.
 */
export async function loadFontFace(
  name: string,
  face: FontFace,
  context: LoadContext,
): Promise<Font | undefined> {
  const { url: reference, 'unicode-range': rangeTexts = [] } =
    typeof face === 'string' ? { url: face } : face;
  const url = context.fetcher.resolve(reference, context.base);
  const open = (): Promise<OpenedFont> => openFile(name, url, context);

  if (rangeTexts.length > 0) {
    // The style's validation has warned of any range that cannot be read.
    const ranges = rangeTexts.flatMap((text) => parseUnicodeRange(text) ?? []);
    return new SubsetFont(name, ranges, open);
  }

  const { font, fault } = await open();
  if (fault) context.warn(fault);
  return font;
}

/** A request that fails is an error, or else the picture would depend on the network. */
async function openFile(name: string, url: URL, { fetcher }: LoadContext): Promise<OpenedFont> {
  const skipped = `skipped a font face of "${name}"`;
  const bytes = await fetcher.get(url);
  if (!bytes) return { fault: `${skipped}: there is nothing at ${redactUrl(url)}` };

  try {
    return { font: await fontFromBytes(bytes, redactUrl(url), fetcher.platform.decodeImage) };
  } catch (error) {
    if (!(error instanceof UnusableFontError)) throw error;
    return { fault: `${skipped}: ${error.message}` };
  }
}
