import type { Bitmap } from '../../features/bitmap.js';

/** The width of the clear border around a padded image, in its own pixels. */
export const IMAGE_PADDING = 1;
const BYTES_PER_PIXEL = 4;

/** Caches copies of images with a clear border, which makes their edges smooth at any angle. */
export class PaddedImages {
  private readonly copies = new WeakMap<Bitmap, Bitmap>();

  /** The padded copy of an image, which is made on first use. */
  get(image: Bitmap): Bitmap {
    let copy = this.copies.get(image);
    if (!copy) {
      copy = addPadding(image);
      this.copies.set(image, copy);
    }
    return copy;
  }
}

function addPadding(image: Bitmap): Bitmap {
  const width = image.width + 2 * IMAGE_PADDING;
  const height = image.height + 2 * IMAGE_PADDING;
  const data = new Uint8Array(BYTES_PER_PIXEL * width * height);

  const rowBytes = BYTES_PER_PIXEL * image.width;
  for (let y = 0; y < image.height; y++) {
    const row = image.data.subarray(y * rowBytes, (y + 1) * rowBytes);
    const firstPixel = (y + IMAGE_PADDING) * width + IMAGE_PADDING;
    data.set(row, BYTES_PER_PIXEL * firstPixel);
  }
  return { width, height, data };
}
