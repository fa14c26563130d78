import type { Bitmap } from '../../../features/bitmap.js';

/**
 * Loads and decodes an image, from a URL or from a file's bytes. An image from another origin has
 * to allow CORS.
 */
export async function loadImage(source: string | URL | Uint8Array): Promise<Bitmap> {
  const image = source instanceof Uint8Array ? await decodeBytes(source) : await decodeUrl(source);

  // A browser gives access to an image's pixels only through a canvas.
  const { width, height } = image;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, height, data };
}

function decodeBytes(bytes: Uint8Array): Promise<ImageBitmap> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  return createImageBitmap(blob, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
}

async function decodeUrl(url: string | URL): Promise<HTMLImageElement> {
  const image = new Image();
  image.crossOrigin = 'anonymous';
  image.src = String(url);
  await image.decode();
  return image;
}
