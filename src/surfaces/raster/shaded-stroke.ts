import type { Bitmap } from '../../../features/bitmap.js';
import { clipEdge } from '../../geometry/clip.js';
import type { Box } from '../../geometry/pixel.js';
import { edgeLength, type Polyline } from '../../geometry/polyline.js';
import type { Kernels } from './kernels.js';

/** A long edge is shaded in pieces, whose boxes hold little that is not the stroke. */
const PIECE_PX = 48;

/** The pixels along a line after which its pattern repeats. The pattern is as high as the line is wide. */
export function patternLength({ width, height }: Bitmap, lineWidth: number): number {
  return (width * lineWidth) / height;
}

/** Colours the mask from the texture that is set, which runs once in `periodPx`, or else once along each whole line. */
export function shadeLines(
  kernels: Kernels,
  lines: readonly Polyline[],
  periodPx: number | undefined,
  box: Box,
  pixelRatio: number,
  reach: number,
): void {
  const pieces: number[][] = [];
  for (const { pairs, distance, wholeLength } of lines) {
    for (
      let i = 0, travelled = distance;
      i < pairs.length - 2;
      travelled += edgeLength(pairs, i), i += 2
    ) {
      const [enter, leave] = clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], box) ?? [
        0, 0,
      ];
      const length = edgeLength(pairs, i);
      const count = Math.ceil(((leave - enter) * length) / PIECE_PX);
      for (let piece = 0; piece < count; piece++) {
        const shares = [piece, piece + 1].map((step) => enter + ((leave - enter) * step) / count);
        const ends = shares.flatMap((share) =>
          [0, 1].map(
            (axis) =>
              (pairs[i + axis] + share * (pairs[i + 2 + axis] - pairs[i + axis])) * pixelRatio,
          ),
        );
        pieces.push([
          ...ends,
          ...shares.map((share) => (travelled + share * length) / (periodPx ?? wholeLength)),
        ]);
      }
    }
  }
  // Where a line crosses itself, its later part is on top.
  for (const piece of pieces.reverse()) kernels.shadeSegment(...piece, 0);
  for (const piece of pieces) kernels.shadeSegment(...piece, reach);
}
