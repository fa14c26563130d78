import { MAX_SIDE_PX } from '../surfaces/raster/limits.js';

/**
 * A format that `renderImage` can write. `'png8'` is a PNG with at most 256 colours. `'rgba'` is
 * bare rows of pixels with straight alpha.
 */
export type ImageFormat = 'png' | 'png8' | 'jpeg' | 'webp' | 'svg' | 'pdf' | 'rgba';

/** The `Content-Type` of each format. */
export const MEDIA_TYPES: Readonly<Record<ImageFormat, string>> = Object.freeze({
  png: 'image/png',
  png8: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  rgba: 'application/octet-stream',
});

/** Every format, in the order that messages list them. */
export const IMAGE_FORMATS = Object.freeze(Object.keys(MEDIA_TYPES) as ImageFormat[]);

/** @internal The names that a flag or a request may use for a format. */
export const FORMAT_NAMES: readonly string[] = Object.freeze([...IMAGE_FORMATS, 'jpg']);

/** The WebP format stores a side in 14 bits, so it stops one pixel short of Burin's own limit. */
const MAX_WEBP_SIDE_PX = MAX_SIDE_PX - 1;

/** Finds the format that a file's extension stands for. The extension comes without its dot. */
export function formatNamed(extension: string): ImageFormat | undefined {
  const name = extension.toLowerCase();
  if (name === 'jpg') return 'jpeg';
  return IMAGE_FORMATS.find((format) => format === name);
}

/** Whether a format holds shapes and text, and not pixels. */
export function isVector(format: ImageFormat): format is 'svg' | 'pdf' {
  return format === 'svg' || format === 'pdf';
}

/** Throws a `RangeError` if an image has too many pixels along a side for its format. */
export function checkImageSize(
  format: ImageFormat,
  { deviceWidth, deviceHeight }: { deviceWidth: number; deviceHeight: number },
): void {
  if (isVector(format)) return;

  const maxSidePx = format === 'webp' ? MAX_WEBP_SIDE_PX : MAX_SIDE_PX;
  if (Math.max(deviceWidth, deviceHeight) > maxSidePx) {
    throw new RangeError(
      `an image of ${deviceWidth}×${deviceHeight} pixels is past the limit of ${maxSidePx} a side`,
    );
  }
}
