// What travels through Redis, as JSON. Seeds and workers of different releases may share a queue,
// so a change to these fields needs a new QUEUE_NAME, unless it adds one that is optional.

import type { RenderResult, TilesJob } from '../../pool/jobs.js';

/** The number is the version of the messages' format. */
export const QUEUE_NAME = 'burin-tiles-1';

/** The data of a queued job. */
export interface BlockRequest {
  readonly job: TilesJob;
}

/** The return value of a queued job. */
export interface BlockResponse {
  /** Each distinct image once, in Base64. */
  readonly images: string[];
  /** For each tile, the index of its image. */
  readonly indexes: number[];
  readonly warnings: string[];
  readonly gaps?: string[];
}

export function encodeResponse({ images, warnings, gaps }: RenderResult): BlockResponse {
  const encodedImages = images.map((image) => Buffer.from(image).toString('base64'));
  const distinctImages = [...new Set(encodedImages)];
  const indexes = encodedImages.map((image) => distinctImages.indexOf(image));
  return { images: distinctImages, indexes, warnings, gaps };
}

export function decodeResponse({ images, indexes, warnings, gaps }: BlockResponse): RenderResult {
  return { images: indexes.map((index) => Buffer.from(images[index], 'base64')), warnings, gaps };
}
