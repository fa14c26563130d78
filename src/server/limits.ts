import type { SizingOptions } from '../engine/sizing.js';
import { checkImageSize } from '../node/image-formats.js';
import type { ImageJob, RenderJob } from '../pool/jobs.js';
import { badRequest, HttpError } from './http-error.js';

export interface Limits {
  /** Device pixels in one image. */
  readonly maxPixels: number;
  /** Positions in one request. */
  readonly maxVertices: number;
}

/** Much deeper JSON would overflow the stack of the code that walks it. */
const MAX_JSON_DEPTH = 128;

/** Throws an `HttpError` for a job that asks too much, before any thread sees it. */
export function checkLimits(job: RenderJob, { maxPixels, maxVertices }: Limits): void {
  if (job.kind === 'tiles') {
    const { tileSize, pixelRatio } = job.tiling;
    checkPixelCount({ width: tileSize, height: tileSize, pixelRatio }, maxPixels);
    return;
  }
  checkPixelCount(job.sizing, maxPixels);
  checkSideLengths(job);
  checkVertexCount(job, maxVertices);
}

function checkPixelCount(sizing: SizingOptions, maxPixels: number): void {
  const { width, height, pixelRatio = 1 } = sizing;
  const deviceArea = Math.round(width * pixelRatio) * Math.round(height * pixelRatio);
  // The work of finding features and labels grows with the area in CSS pixels, so it counts too.
  if (Math.max(deviceArea, width * height) > maxPixels) {
    throw badRequest(
      `an image of ${width}×${height} at ${pixelRatio}x is past the limit of ${maxPixels} pixels`,
    );
  }
}

/** SVG and PDF are held to the same limit as PNG, and CSS pixels to the same as device pixels. */
function checkSideLengths({ format, sizing }: ImageJob): void {
  const { width, height, pixelRatio = 1 } = sizing;
  const deviceWidth = Math.max(Math.round(width * pixelRatio), width);
  const deviceHeight = Math.max(Math.round(height * pixelRatio), height);
  try {
    checkImageSize(format === 'webp' ? 'webp' : 'png', { deviceWidth, deviceHeight });
  } catch (error) {
    throw badRequest((error as Error).message);
  }
}

function checkVertexCount(job: ImageJob, maxVertices: number): void {
  const markerPositions = job.markers?.map(({ position }) => position);
  const inputs = [job.geojson, job.style, job.paths, markerPositions, job.view?.projection];
  const count = countVertices(inputs, 0);
  if (count > maxVertices) {
    throw new HttpError(413, `${count} vertices are past the limit of ${maxVertices}`);
  }
}

/** Counts the positions anywhere in some JSON, whatever its structure. */
function countVertices(json: unknown, depth: number): number {
  if (typeof json !== 'object' || json === null) return 0;
  if (depth > MAX_JSON_DEPTH) {
    throw badRequest(`the body is nested more than ${MAX_JSON_DEPTH} deep`);
  }

  let count = looksLikePosition(json) ? 1 : 0;
  const children: unknown[] = Array.isArray(json) ? json : Object.values(json);
  for (const child of children) {
    count += countVertices(child, depth + 1);
  }
  return count;
}

function looksLikePosition(json: object): boolean {
  return Array.isArray(json) && looksLikeNumber(json[0]) && looksLikeNumber(json[1]);
}

/** The GeoJSON reader also takes numbers that are written as text. */
function looksLikeNumber(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && /\d/.test(value));
}
