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

/** The sprites of the sheet with this id are named without a prefix. */
const DEFAULT_SHEET_ID = 'default';

/** Finds, in the text of a layer's JSON, a pattern, an icon or an `image` expression. */
export const USES_SPRITES = /-pattern"|"icon-image"|\["image"/;

/** A sheet's picture, and where the sprites are in it. */
interface Sheet {
  readonly image: Bitmap;
  readonly index: Record<string, SpriteEntry>;
}

/** The sprites of one density. Each is cut out of its sheet when it is first used. */
class SpritesByName {
  private readonly places = new Map<string, { image: Bitmap; entry: SpriteEntry }>();
  private readonly sprites = new Map<string, Sprite>();

  add(sheetId: string, { image, index }: Sheet): void {
    const prefix = sheetId === DEFAULT_SHEET_ID ? '' : `${sheetId}:`;
    for (const [name, entry] of Object.entries(index)) {
      if (fitsInSheet(entry, image)) this.places.set(prefix + name, { image, entry });
    }
  }

  keys(): Iterable<string> {
    return this.places.keys();
  }

  get(name: string): Sprite | undefined {
    const place = this.places.get(name);
    if (place && !this.sprites.has(name)) this.sprites.set(name, cutOut(place.image, place.entry));
    return this.sprites.get(name);
  }
}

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
  const loads1x = sheets.map((sheet) => loadSheet(sheet, '', undefined, context));
  const loads2x = sheets.map(async (sheet, index) => {
    const bytes = await context.fetcher.get(urlOf(sheet, '@2x.png', context));
    // If a sheet has no 2x version, the 1x one is used.
    return bytes ? loadSheet(sheet, '@2x', bytes, context) : loads1x[index];
  });
  return Promise.allSettled([joinSheets(sheets, loads1x), joinSheets(sheets, loads2x)]);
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

async function joinSheets(
  references: readonly SheetReference[],
  loads: readonly Promise<Sheet>[],
): Promise<SpritesByName> {
  const sheets = await Promise.all(loads);
  const sprites = new SpritesByName();
  sheets.forEach((sheet, index) => sprites.add(references[index].id, sheet));
  return sprites;
}

/** Loads a sheet's index, and its picture unless the bytes of that are given. */
async function loadSheet(
  sheet: SheetReference,
  suffix: '' | '@2x',
  fetchedBytes: Uint8Array | undefined,
  context: LoadContext,
): Promise<Sheet> {
  const { fetcher } = context;
  const imageUrl = urlOf(sheet, `${suffix}.png`, context);
  const [index, bytes] = await Promise.all([
    fetchJSON<Sheet['index']>(urlOf(sheet, `${suffix}.json`, context), fetcher),
    fetchedBytes ?? fetcher.need(imageUrl),
  ]);
  const image = await decodeImage(bytes, redactUrl(imageUrl), fetcher.platform);
  return { image, index };
}

function urlOf(sheet: SheetReference, ending: string, { base, fetcher }: LoadContext): URL {
  const url = fetcher.resolve(sheet.url, base);
  url.pathname += ending;
  return url;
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
  return Object.assign(sprite, { data });
}
