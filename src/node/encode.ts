import type { Picture } from '../surfaces/raster/canvas.js';
import type { PngEncoder } from './png/png-encoder.js';

export type ImageFormat = 'png' | 'png8' | 'jpeg' | 'webp' | 'rgba';

interface Encoder {
  readonly mediaType: string;
  /** It must be done with the picture's bytes before it first waits. */
  readonly encode: (picture: Picture, means: { quality: number; png: PngEncoder }) => Uint8Array | Promise<Uint8Array>;
}

const MAX_WEBP_SIDE_PX = 16_383;

const ENCODERS: Readonly<Record<ImageFormat, Encoder>> = {
  png: { mediaType: 'image/png', encode: (picture, { png }) => png.encode(picture) },
  png8: { mediaType: 'image/png', encode: (picture, { png }) => png.encodeWithPalette(picture) },
  jpeg: { mediaType: 'image/jpeg', encode: async (picture, { quality }) => (await sharpOf(picture)).flatten({ background: '#fff' }).jpeg({ quality, chromaSubsampling: '4:4:4' }).toBuffer() },
  webp: { mediaType: 'image/webp', encode: encodeWebp },
  rgba: { mediaType: 'application/octet-stream', encode: ({ data }) => data.slice() },
};

export const IMAGE_FORMATS = Object.freeze(Object.keys(ENCODERS) as ImageFormat[]);

export function encoderFor(format: ImageFormat): Encoder {
  if (!Object.hasOwn(ENCODERS, format)) throw new RangeError(`unknown format ${JSON.stringify(format)}; use one of ${IMAGE_FORMATS.join(', ')}`);
  return ENCODERS[format];
}

async function encodeWebp(picture: Picture, { quality }: { quality: number }): Promise<Uint8Array> {
  if (Math.max(picture.width, picture.height) > MAX_WEBP_SIDE_PX) throw new RangeError(`a WebP image is at most ${MAX_WEBP_SIDE_PX} pixels a side`);
  return (await sharpOf(picture)).webp({ quality, smartSubsample: true }).toBuffer();
}

async function sharpOf({ data, width, height }: Picture): Promise<import('sharp').Sharp> {
  const bytes = data.slice();
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { raw: { width, height, channels: 4 } });
}
