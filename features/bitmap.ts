import { base64OfBytes, bytesOfBase64 } from './base64.js';

/** An image in memory. A browser's `ImageData` can be used as one. */
export interface Bitmap {
  /** The number of pixels in a row. */
  readonly width: number;
  /** The number of rows of pixels. */
  readonly height: number;
  /**
   * The pixels, in rows from the top. Each is four bytes: red, green, blue and alpha. The colours
   * are not premultiplied by the alpha.
   */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** An image's pixels, or the URL or path of a PNG, JPEG, WebP, GIF or SVG. */
export type ImageSource = Bitmap | string;

/** A bitmap as it is written in GeoJSON. */
interface BitmapJSON {
  readonly width: number;
  readonly height: number;
  /** The bitmap's bytes, in Base64. */
  readonly rgba: string;
}

/** The size of a pixel in a bitmap's `data`. */
export const BYTES_PER_PIXEL = 4;

/** Throws if a bitmap's size does not match its bytes. A URL or path is not checked. */
export function checkImage(image: ImageSource): void {
  if (typeof image === 'string') return;

  const { width, height, data } = image;
  const byteCount = BYTES_PER_PIXEL * width * height;
  const hasValidSize = isPositiveInteger(width) && isPositiveInteger(height);
  if (!hasValidSize || data?.length !== byteCount) {
    throw new RangeError(
      `a ${width}×${height} bitmap needs ${byteCount} bytes, not ${data?.length}`,
    );
  }
}

/** Writes an image for GeoJSON. A URL or path stays as it is, and pixels become Base64. */
export function imageToJSON(image: ImageSource): BitmapJSON | string {
  if (typeof image === 'string') return image;
  return { width: image.width, height: image.height, rgba: base64OfBytes(image.data) };
}

/** Reads what `imageToJSON` wrote. It leaves a bitmap's size for `checkImage` to check. */
export function imageFromJSON(json: unknown): ImageSource {
  if (typeof json === 'string') return json;

  const { width, height, rgba } = (json ?? {}) as BitmapJSON;
  if (typeof rgba !== 'string') {
    throw new TypeError('"image" must be a URL, a path, or { width, height, rgba }');
  }
  return { width, height, data: bytesOfBase64(rgba) };
}

function isPositiveInteger(value: number): boolean {
  return Number.isInteger(value) && value > 0;
}
