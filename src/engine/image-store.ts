import type { Bitmap, ImageSource } from '../../features/bitmap.js';

export type ImageLoader = (source: string) => Promise<Bitmap>;

/** The images that one picture or one viewer has asked for by URL or path. */
export class ImageStore {
  private readonly images = new Map<string, Bitmap | Error | undefined>();
  private readonly pending = new Set<Promise<void>>();

  constructor(private readonly load: ImageLoader) {}

  /** An image's pixels, why it has none, or `undefined` while it is loading. */
  get(source: ImageSource): Bitmap | Error | undefined {
    if (typeof source !== 'string') return source;
    if (!this.images.has(source)) {
      this.images.set(source, undefined);
      const loading: Promise<void> = this.load(source)
        .catch(
          (cause: Error) =>
            new Error(
              `the image ${source.length > 80 ? `${source.slice(0, 60)}…` : source} is left out: ${cause.message}`,
              { cause },
            ),
        )
        .then((image) => {
          this.images.set(source, image);
          this.pending.delete(loading);
        });
      this.pending.add(loading);
    }
    return this.images.get(source);
  }

  failures(): Error[] {
    return [...this.images.values()].filter((image) => image instanceof Error);
  }

  /** Waits until no image is loading. */
  async settled(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }
}
