import { readFileSync } from 'node:fs';
import { STREET_STYLE_FILE } from './paths.js';

const FONT_NAME = 'Noto Sans Regular';
const FONT_FILE = 'node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf';

/** A view of Chicago that lies within the style's tiles. */
export const STREET_VIEW = { center: [-87.69, 41.87], zoom: 13.6 };

/**
 * Reads the demo's labelled style, and makes it name one font file for every contender to use.
 * `root` is the project's folder, as a path or as a URL, with no slash at its end.
 */
export function readStreetStyle(root) {
  const text = readFileSync(STREET_STYLE_FILE, 'utf8');
  const style = JSON.parse(text.replace('../node_modules', `${root}/node_modules`));

  for (const layer of style.layers) {
    if (layer.type === 'symbol') layer.layout['text-font'] = [FONT_NAME];
  }
  return { ...style, ...STREET_VIEW, 'font-faces': { [FONT_NAME]: `${root}/${FONT_FILE}` } };
}
