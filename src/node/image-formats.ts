import { MAX_SIDE_PX } from '../surfaces/raster/limits.js';

export type ImageFormat = 'png' | 'png8' | 'jpeg' | 'webp' | 'svg' | 'pdf' | 'rgba';

export const MEDIA_TYPES: Readonly<Record<ImageFormat, string>> = Object.freeze({
  png: 'image/png',
  png8: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  rgba: 'application/octet-stream',
});
export const IMAGE_FORMATS = Object.freeze(Object.keys(MEDIA_TYPES) as ImageFormat[]);
/** @internal What a flag or a request may call them. */
export const FORMAT_NAMES: readonly string[] = Object.freeze([...IMAGE_FORMATS, 'jpg']);

/** The format that a file's extension, without its dot, stands for. */
export function formatNamed(extension: string): ImageFormat | undefined {
  return IMAGE_FORMATS.find((name) => name === extension.toLowerCase().replace(/^jpg$/, 'jpeg'));
}

export function isVector(format: ImageFormat): format is 'svg' | 'pdf' {
  return format === 'svg' || format === 'pdf';
}

export function checkImageSize(
  format: ImageFormat,
  { deviceWidth: width, deviceHeight: height }: { deviceWidth: number; deviceHeight: number },
): void {
  const limit = format === 'webp' ? MAX_SIDE_PX - 1 : MAX_SIDE_PX;
  if (!isVector(format) && Math.max(width, height) > limit)
    throw new RangeError(
      `an image of ${width}×${height} pixels is past the limit of ${limit} a side`,
    );
}
