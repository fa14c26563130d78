import type { Bitmap, ImageSource } from '../../features/bitmap.js';

/** Loads and decodes the image at a URL or a path. */
export type ImageLoader = (source: string) => Promise<Bitmap>;

/** A data URL can be megabytes long, so a message shows only the start of a long source. */
const MAX_SOURCE_LENGTH = 80;
const SHORTENED_SOURCE_LENGTH = 60;

/**
 * The images that one picture or one viewer has asked for by URL or path. Each is loaded once. It
 * also waits for the fonts of text that renderers draw, since those are needed in the same way.
 */
export class ImageStore {
  /** Why a font could not be loaded, if one could not. */
  fontFailure: Error | undefined;

  private readonly images = new Map<string, Bitmap | Error | undefined>();
  private readonly loading = new Set<Promise<void>>();

  constructor(private readonly load: ImageLoader) {}

  /**
   * An image's pixels, or the error that it failed with, or `undefined` while it is loading. The
   * first call for an image starts loading it.
   */
  get(source: ImageSource): Bitmap | Error | undefined {
    if (typeof source !== 'string') return source;
    if (!this.images.has(source)) this.startLoading(source);
    return this.images.get(source);
  }

  /** The errors of the images that failed to load. */
  failures(): Error[] {
    return [...this.images.values()].filter((image) => image instanceof Error);
  }

  /** Makes `settled` wait for a font too. */
  waitForFont(loading: Promise<void>): void {
    const outcome = loading.catch((error: Error) => {
      this.fontFailure = error;
    });
    const stored: Promise<void> = outcome.then(() => {
      this.loading.delete(stored);
    });
    this.loading.add(stored);
  }

  /** Waits until nothing is loading. */
  async settled(): Promise<void> {
    while (this.loading.size > 0) {
      await Promise.all(this.loading);
    }
  }

  private startLoading(source: string): void {
    this.images.set(source, undefined);
    const outcome = this.load(source).catch((cause: Error) => loadError(source, cause));
    const stored: Promise<void> = outcome.then((imageOrError) => {
      this.images.set(source, imageOrError);
      this.loading.delete(stored);
    });
    this.loading.add(stored);
  }
}

function loadError(source: string, cause: Error): Error {
  const isLong = source.length > MAX_SOURCE_LENGTH;
  const name = isLong ? `${source.slice(0, SHORTENED_SOURCE_LENGTH)}…` : source;
  return new Error(`the image ${name} is left out: ${cause.message}`, { cause });
}
