// Encodes JPEG and WebP with sharp, which is loaded only when one of them is asked for.

import type { Sharp } from 'sharp';
import { clamp } from '../geometry/clamp.js';
import type { Picture } from '../surfaces/raster/canvas.js';

/** Every JPEG marker is 0xff and one more byte. The first marker in a file has no segment. */
const MARKER_BYTES = 2;
const MARKER_PREFIX = 0xff;
/** The marker of the segment that holds the JFIF header. */
const APP0_MARKER = 0xe0;
/** The length of a JFIF segment with no thumbnail, not counting its marker. */
const JFIF_LENGTH_BYTES = 16;
const UNIT_DOTS_PER_INCH = 1;
const MAX_DENSITY = 0xffff;

/** Encodes a WebP. `quality` is a whole number from 1 to 100. */
export async function encodeWebp(picture: Picture, quality: number): Promise<Uint8Array> {
  const image = await openInSharp(picture);
  return image.webp({ quality, smartSubsample: true }).toBuffer();
}

/** Encodes a JPEG, with white behind whatever is transparent. */
export async function encodeJpeg(
  picture: Picture,
  quality: number,
  dpi: number,
): Promise<Uint8Array> {
  const image = await openInSharp(picture);
  const jpeg = await image
    .flatten({ background: '#fff' })
    .jpeg({ quality, chromaSubsampling: '4:4:4' })
    .toBuffer();
  return withDensity(jpeg, dpi);
}

async function openInSharp({ data, width, height }: Picture): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  return sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
}

/** Copies a JPEG, with a JFIF segment that gives its dots per inch in place of any that it had. */
function withDensity(jpeg: Buffer, dpi: number): Uint8Array {
  const startOfImage = jpeg.subarray(0, MARKER_BYTES);
  const segments = jpeg.subarray(MARKER_BYTES);

  const hasJfif = segments[1] === APP0_MARKER;
  const oldJfifBytes = hasJfif ? MARKER_BYTES + segments.readUInt16BE(MARKER_BYTES) : 0;
  return Buffer.concat([startOfImage, buildJfifSegment(dpi), segments.subarray(oldJfifBytes)]);
}

function buildJfifSegment(dpi: number): Uint8Array {
  const marker = [MARKER_PREFIX, APP0_MARKER];
  const length = toBigEndian16(JFIF_LENGTH_BYTES);
  const identifier = Buffer.from('JFIF\0');
  const version = [1, 1];
  const density = toBigEndian16(clamp(Math.round(dpi), 1, MAX_DENSITY));
  const thumbnailSize = [0, 0];
  return Uint8Array.from([
    ...marker,
    ...length,
    ...identifier,
    ...version,
    UNIT_DOTS_PER_INCH,
    ...density, // horizontal
    ...density, // vertical
    ...thumbnailSize,
  ]);
}

function toBigEndian16(value: number): number[] {
  return [value >> 8, value & 0xff];
}
