/** Pixels in rows from the top, four bytes each: red, green, blue and straight alpha. A browser's `ImageData` is one. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** An image's pixels, or the URL or path of a PNG, JPEG, WebP, GIF or SVG. */
export type ImageSource = Bitmap | string;

export function checkImage(image: ImageSource): ImageSource {
  if (typeof image === 'string') return image;
  const { width, height, data } = image;
  if (
    Number.isInteger(width) &&
    Number.isInteger(height) &&
    width > 0 &&
    height > 0 &&
    data?.length === 4 * width * height
  )
    return image;
  throw new RangeError(
    `a ${width}×${height} bitmap needs ${4 * width * height} bytes, not ${data?.length}`,
  );
}

/** A URL stays as it is, and a bitmap's bytes become Base64. */
export function imageToJSON(image: ImageSource): unknown {
  return typeof image === 'string'
    ? image
    : { width: image.width, height: image.height, rgba: base64OfBytes(image.data) };
}

export function imageFromJSON(json: unknown): ImageSource {
  if (typeof json === 'string') return json;
  const { width, height, rgba } = (json ?? {}) as { width: number; height: number; rgba?: unknown };
  if (typeof rgba !== 'string')
    throw new TypeError('"image" must be a URL, a path, or { width, height, rgba }');
  return { width, height, data: bytesOfBase64(rgba) };
}

export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function base64OfBytes(bytes: Bitmap['data']): string {
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192)
    binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}
