import { readFileSync } from 'node:fs';

export const STREET_VIEW = { center: [-87.69, 41.87], zoom: 13.6 };

/** The demo's labelled style, with one font file for every contender. `root` is the project's folder, as a path or a URL. */
export function streetStyle(root) {
  const style = JSON.parse(
    readFileSync(new URL('../demo/streets.json', import.meta.url), 'utf8').replace(
      '../node_modules',
      `${root}/node_modules`,
    ),
  );
  for (const layer of style.layers)
    if (layer.type === 'symbol') layer.layout['text-font'] = ['Noto Sans Regular'];
  return {
    ...style,
    ...STREET_VIEW,
    'font-faces': {
      'Noto Sans Regular': `${root}/node_modules/@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf`,
    },
  };
}
