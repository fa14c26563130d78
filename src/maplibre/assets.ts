import type { Bitmap } from '../../features/bitmap.js';
import { type Fetcher, shown } from '../sources/fetcher.js';
import { fetchJSON } from '../sources/fetch-json.js';
import type { Font } from '../style/font.js';
import type { Sprite } from '../style/style.js';
import { fontFromBytes } from '../text/file-font.js';
import { RangeFont } from '../text/range-font.js';

type SpriteEntry = Omit<Sprite, 'data'> & { x: number; y: number };
type FontFace = string | { url: string };

export async function fetchImage(
  bytes: Uint8Array,
  name: string,
  fetcher: Fetcher,
): Promise<Bitmap> {
  try {
    return await fetcher.platform.decodeImage(bytes);
  } catch (cause) {
    throw new Error(`${name} is damaged: ${(cause as Error).message}`, { cause });
  }
}

/** A style's sprites by name. For a dense screen the @2x sheet is used, if there is one. */
export async function loadSprites(
  sprite: string | readonly { id: string; url: string }[] | undefined,
  isDense: boolean,
  base: URL,
  fetcher: Fetcher,
): Promise<Map<string, Sprite>> {
  const sheets = typeof sprite === 'string' ? [{ id: 'default', url: sprite }] : (sprite ?? []);
  const loaded = await Promise.all(
    sheets.map(async ({ id, url: reference }) => {
      const fileOf = (suffix: string): URL => {
        const url = fetcher.resolve(reference, base);
        return Object.assign(url, { pathname: url.pathname + suffix });
      };
      const dense = isDense ? await fetcher.get(fileOf('@2x.png')) : undefined;
      const density = dense ? '@2x' : '';
      const [index, bytes] = await Promise.all([
        fetchJSON<Record<string, SpriteEntry>>(fileOf(`${density}.json`), fetcher),
        dense ?? fetcher.need(fileOf('.png')),
      ]);
      const sheet = await fetchImage(bytes, shown(fileOf(`${density}.png`)), fetcher);
      return Object.entries(index)
        .filter(
          ([, { x, y, width, height }]) =>
            width > 0 && height > 0 && x + width <= sheet.width && y + height <= sheet.height,
        )
        .map(([name, entry]): [string, Sprite] => [
          id === 'default' ? name : `${id}:${name}`,
          cutOut(sheet, entry),
        ]);
    }),
  );
  return new Map(loaded.flat());
}

function cutOut(sheet: Bitmap, { x, y, ...sprite }: SpriteEntry): Sprite {
  const { width, height } = sprite;
  const data = new Uint8Array(4 * width * height);
  for (let row = 0; row < height; row++)
    data.set(
      sheet.data.subarray(4 * ((y + row) * sheet.width + x)).subarray(0, 4 * width),
      4 * row * width,
    );
  return { ...sprite, data };
}

/** Gives the fonts for a `text-font` stack: files of those names, then the style's glyph ranges, then the user's other files. */
export async function loadFonts(
  {
    glyphs,
    'font-faces': faces = {},
  }: { glyphs?: string; 'font-faces'?: Record<string, FontFace | FontFace[]> },
  given: readonly Font[],
  base: URL,
  fetcher: Fetcher,
): Promise<(stack: readonly string[]) => readonly Font[]> {
  const files = await Promise.all(
    Object.entries(faces).flatMap(([name, list]) =>
      [list].flat().map(async (face) => {
        const url = fetcher.resolve(typeof face === 'string' ? face : face.url, base);
        return { name, font: await fontFromBytes(await fetcher.need(url), shown(url)) };
      }),
    ),
  );
  const named = [...files, ...given.map((font) => ({ name: font.name, font }))];
  const stacks = new Map<string, readonly Font[]>();
  return (stack) => {
    const name = stack.join();
    const fetchRange = async (range: string): Promise<Uint8Array | undefined> =>
      fetcher.get(
        fetcher.resolve(
          glyphs!
            .replace('{fontstack}', stack.map(encodeURIComponent).join())
            .replace('{range}', range),
          base,
        ),
      );
    if (!stacks.has(name))
      stacks.set(name, [
        ...new Set([
          ...stack.flatMap((each) =>
            named.filter((file) => file.name === each).map(({ font }) => font),
          ),
          ...(glyphs ? [new RangeFont(name, fetchRange)] : []),
          ...given,
        ]),
      ]);
    return stacks.get(name)!;
  };
}
