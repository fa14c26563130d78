import { base64OfBytes } from '../../../features/base64.js';
import type { Bitmap } from '../../../features/bitmap.js';
import type { DecodeImageOptions } from '../../sources/platform.js';

/**
 * Loads and decodes an image, from a URL or from a file's bytes. An image from another origin has
 * to allow CORS.
 */
export async function loadImage(source: string | URL | Uint8Array): Promise<Bitmap> {
  if (source instanceof Uint8Array) return decodeImage(source);
  return readPixels(await decodeUrl(source));
}

/** Decodes an image from a file's bytes. */
export async function decodeImage(
  bytes: Uint8Array,
  { isData = false }: DecodeImageOptions = {},
): Promise<Bitmap> {
  // `createImageBitmap` does not read SVG.
  const isSvg = String.fromCharCode(bytes[0]) === '<';
  if (isSvg) return loadImage(`data:image/svg+xml;base64,${base64OfBytes(bytes)}`);

  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  const colorSpaceConversion = isData ? 'none' : 'default';
  const image = await createImageBitmap(blob, { premultiplyAlpha: 'none', colorSpaceConversion });
  return readPixels(image);
}

/** A browser gives access to an image's pixels only through a canvas. */
function readPixels(image: ImageBitmap | HTMLImageElement): Bitmap {
  const { width, height } = image;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, height, data };
}

async function decodeUrl(url: string | URL): Promise<HTMLImageElement> {
  const image = new Image();
  image.crossOrigin = 'anonymous';
  image.src = String(url);
  await image.decode();
  return image;
}
