import type { Bitmap } from '../../../features/bitmap.js';

/** Loads and decodes an image in a page. One from another origin has to allow CORS. */
export async function loadImage(source: string | URL | Uint8Array): Promise<Bitmap> {
  let image: ImageBitmap | HTMLImageElement;
  if (source instanceof Uint8Array) {
    image = await createImageBitmap(new Blob([source as Uint8Array<ArrayBuffer>]), {
      premultiplyAlpha: 'none',
      colorSpaceConversion: 'none',
    });
  } else {
    image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: String(source) });
    await image.decode();
  }
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.drawImage(image, 0, 0);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
