import { checkImageSize } from '../node/image-formats.js';
import type { Job } from '../pool/jobs.js';
import { HttpError, refuse } from './http-error.js';

export interface Limits {
  /** Device pixels in one image. */
  readonly maxPixels: number;
  /** Positions in one request. */
  readonly maxVertices: number;
}

const MAX_NESTING = 128;

/** Refuses a job that asks too much, before any thread sees it. */
export function checkLimits(
  job: Exclude<Job, { kind: 'describe' }>,
  { maxPixels, maxVertices }: Limits,
): void {
  const {
    width,
    height,
    pixelRatio = 1,
  } = job.kind === 'tiles'
    ? { width: job.tiling.tileSize, height: job.tiling.tileSize, pixelRatio: job.tiling.pixelRatio }
    : job.sizing;
  const [deviceWidth, deviceHeight] = [width, height].map((side) => Math.round(side * pixelRatio));
  // The work of finding features and labels goes by CSS pixels.
  if (Math.max(deviceWidth * deviceHeight, width * height) > maxPixels)
    refuse(
      `an image of ${width}×${height} at ${pixelRatio}x is past the limit of ${maxPixels} pixels`,
    );
  if (job.kind === 'tiles') return;
  try {
    checkImageSize(job.format === 'webp' ? 'webp' : 'png', {
      deviceWidth: Math.max(deviceWidth, width),
      deviceHeight: Math.max(deviceHeight, height),
    });
  } catch (error) {
    refuse((error as Error).message);
  }
  const vertices = verticesIn(
    [
      job.geojson,
      job.style,
      job.paths,
      job.markers?.map(({ position }) => position),
      job.view?.projection,
    ],
    0,
  );
  if (vertices > maxVertices)
    throw new HttpError(413, `${vertices} vertices are past the limit of ${maxVertices}`);
}

/** Any list that starts with two numbers counts as one. The reader takes numbers as text too. */
function verticesIn(json: unknown, depth: number): number {
  if (typeof json !== 'object' || json === null) return 0;
  if (depth > MAX_NESTING) refuse(`the body is nested more than ${MAX_NESTING} deep`);
  let count = Number(
    Array.isArray(json) &&
      json.length > 1 &&
      json
        .slice(0, 2)
        .every((item) => typeof item === 'number' || (typeof item === 'string' && /\d/.test(item))),
  );
  for (const item of Array.isArray(json) ? json : Object.values(json))
    count += verticesIn(item, depth + 1);
  return count;
}
