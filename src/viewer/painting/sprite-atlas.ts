import type { Bitmap } from '../../../features/bitmap.js';

/** The side of a page, in device pixels. No sprite is larger. */
export const PAGE_PX = 1024;
/** The clear space around each sprite, which keeps others from bleeding into it. */
const PADDING_PX = 1;
/** Sprites of heights that round up to the same multiple of this share a shelf. */
const SHELF_STEP_PX = 8;
const SPARE_PAGES = 2;

/** How a painter keeps pages of sprites. */
export interface PageStore<Page> {
  /** Makes a clear page. */
  create(): Page;
  write(page: Page, bitmap: Bitmap, x: number, y: number): void;
  destroy(page: Page): void;
}

/** Where a sprite's top left corner is. */
export interface AtlasPlace<Page> {
  readonly page: Page;
  readonly x: number;
  readonly y: number;
}

/** A row of sprites that has room for more. */
interface Shelf<Page> {
  readonly page: Page;
  readonly y: number;
  usedWidth: number;
}

/**
 * Packs sprites into a few large pages, on shelves. None is ever taken out. When the pages have
 * filled up with sprites that are gone, all are thrown away, and those in use are added again.
 */
export class SpriteAtlas<Page> {
  private places = new WeakMap<Bitmap, AtlasPlace<Page>>();
  private pages: Page[] = [];
  private readonly shelvesByHeight = new Map<number, Shelf<Page>>();
  /** Of the last page. */
  private usedHeight = 0;
  /** How many pages the first frame after a fresh start took. */
  private neededPages = 0;

  constructor(private readonly store: PageStore<Page>) {}

  /** Adds those of a frame's sprites that are missing. Places from earlier frames may change. */
  prepare(bitmaps: readonly Bitmap[]): void {
    if (this.pages.length > 2 * this.neededPages + SPARE_PAGES) this.clear();

    const isFreshStart = this.pages.length === 0;
    for (const bitmap of bitmaps) {
      if (!this.places.has(bitmap)) this.add(bitmap);
    }
    if (isFreshStart) this.neededPages = this.pages.length;
  }

  /** The place of a sprite that was given to the last `prepare`. */
  placeOf(bitmap: Bitmap): AtlasPlace<Page> {
    return this.places.get(bitmap)!;
  }

  clear(): void {
    for (const page of this.pages) {
      this.store.destroy(page);
    }
    this.pages = [];
    this.places = new WeakMap();
    this.shelvesByHeight.clear();
  }

  private add(bitmap: Bitmap): void {
    const width = bitmap.width + PADDING_PX;
    const height = SHELF_STEP_PX * Math.ceil((bitmap.height + PADDING_PX) / SHELF_STEP_PX);
    let shelf = this.shelvesByHeight.get(height);
    if (!shelf || shelf.usedWidth + width > PAGE_PX) shelf = this.addShelf(height);

    const place = { page: shelf.page, x: shelf.usedWidth, y: shelf.y };
    shelf.usedWidth += width;
    this.places.set(bitmap, place);
    this.store.write(place.page, bitmap, place.x, place.y);
  }

  private addShelf(height: number): Shelf<Page> {
    if (this.pages.length === 0 || this.usedHeight + height > PAGE_PX) {
      this.pages.push(this.store.create());
      this.usedHeight = 0;
    }

    const shelf = { page: this.pages.at(-1)!, y: this.usedHeight, usedWidth: 0 };
    this.usedHeight += height;
    this.shelvesByHeight.set(height, shelf);
    return shelf;
  }
}
