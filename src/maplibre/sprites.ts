import type { Bitmap } from '../../features/bitmap.js';
import { decodeImage } from '../sources/decode-image.js';
import { fetchJSON } from '../sources/fetch-json.js';
import { redactUrl } from '../sources/redact-url.js';
import type { Sprite } from '../style/style.js';
import type { LoadContext } from './load-context.js';

/** A style's `sprite` field: the URL of one sheet, or a list of named sheets. */
export type SpriteJSON = string | readonly SheetReference[];

interface SheetReference {
  readonly id: string;
  /** The URL without its ending: `.png`, `.json`, `@2x.png` or `@2x.json`. */
  readonly url: string;
}

/** One entry in a sheet's JSON index. `x` and `y` are where its top left corner is in the sheet. */
type SpriteEntry = Omit<Sprite, 'data'> & { x: number; y: number };

type SpritesByName = ReadonlyMap<string, Sprite>;
type Density = '1x' | '2x';

/** The sprites of the sheet with this id are named without a prefix. */
const DEFAULT_SHEET_ID = 'default';

/** A style's sprites, for ordinary and for high-density screens. */
export interface Sprites {
  readonly names: string[];
  forPixelRatio(pixelRatio: number): SpritesByName;
}

/** The outcomes of loading a style's sprites at 1x and at 2x. */
type SpriteResults = [PromiseSettledResult<SpritesByName>, PromiseSettledResult<SpritesByName>];

/** Loads a style's sprites at both densities. It never rejects: `combineDensities` reports that. */
export function loadBothDensities(
  json: SpriteJSON | undefined,
  context: LoadContext,
): Promise<SpriteResults> {
  const sheets = typeof json === 'string' ? [{ id: DEFAULT_SHEET_ID, url: json }] : (json ?? []);
  return Promise.allSettled([loadSheets(sheets, '1x', context), loadSheets(sheets, '2x', context)]);
}

/** If one density failed to load, the other stands in for it. If both failed, this throws. */
export function combineDensities([result1x, result2x]: SpriteResults): Sprites {
  if (result1x.status === 'rejected' && result2x.status === 'rejected') throw result1x.reason;

  const successes = [result1x, result2x].filter((result) => result.status === 'fulfilled');
  const loaded = successes.map((result) => result.value);
  const lowestDensity = loaded[0];
  const highestDensity = loaded[loaded.length - 1];
  const names = new Set(loaded.flatMap((sprites) => [...sprites.keys()]));
  return {
    names: [...names],
    forPixelRatio: (pixelRatio) => (pixelRatio > 1 ? highestDensity : lowestDensity),
  };
}

async function loadSheets(
  sheets: readonly SheetReference[],
  density: Density,
  context: LoadContext,
): Promise<SpritesByName> {
  const loaded = await Promise.all(sheets.map((sheet) => loadSheet(sheet, density, context)));
  return new Map(loaded.flat());
}

/** Loads one sheet and cuts it into sprites. If it has no 2x version, the 1x one is used. */
async function loadSheet(
  sheet: SheetReference,
  density: Density,
  { base, fetcher }: LoadContext,
): Promise<[name: string, sprite: Sprite][]> {
  function urlWithEnding(ending: string): URL {
    const url = fetcher.resolve(sheet.url, base);
    url.pathname += ending;
    return url;
  }

  const bytes2x = density === '2x' ? await fetcher.get(urlWithEnding('@2x.png')) : undefined;
  const suffix = bytes2x ? '@2x' : '';
  const imageUrl = urlWithEnding(`${suffix}.png`);
  const [index, bytes] = await Promise.all([
    fetchJSON<Record<string, SpriteEntry>>(urlWithEnding(`${suffix}.json`), fetcher),
    bytes2x ?? fetcher.need(imageUrl),
  ]);
  const image = await decodeImage(bytes, redactUrl(imageUrl), fetcher.platform);

  const prefix = sheet.id === DEFAULT_SHEET_ID ? '' : `${sheet.id}:`;
  const usableEntries = Object.entries(index).filter(([, entry]) => fitsInSheet(entry, image));
  return usableEntries.map(([name, entry]) => [prefix + name, cutOut(image, entry)]);
}

function fitsInSheet({ x, y, width, height }: SpriteEntry, sheet: Bitmap): boolean {
  return width > 0 && height > 0 && x + width <= sheet.width && y + height <= sheet.height;
}

function cutOut(sheet: Bitmap, { x, y, ...sprite }: SpriteEntry): Sprite {
  const bytesPerRow = 4 * sprite.width;
  const data = new Uint8Array(bytesPerRow * sprite.height);
  for (let row = 0; row < sprite.height; row++) {
    const rowStart = 4 * ((y + row) * sheet.width + x);
    const rowBytes = sheet.data.subarray(rowStart).subarray(0, bytesPerRow);
    data.set(rowBytes, row * bytesPerRow);
  }
  return { ...sprite, data };
}
