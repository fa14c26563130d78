// Colours a stroke's mask with a gradient or a pattern. kernels/shade.ts does the work on pixels.

import { clipEdge } from '../../geometry/clip.js';
import type { Box } from '../../geometry/box.js';
import { edgeLength } from '../../geometry/pairs.js';
import type { Polyline } from '../../geometry/polyline.js';
import type { Kernels } from './kernels.js';

/** A long edge is shaded in pieces of at most this length, whose boxes have little empty space. */
const MAX_PIECE_PX = 48;

/** How the texture is laid along a stroke. */
export interface Shading {
  /** The CSS pixels in which a pattern repeats. A gradient has none: it runs once along a line. */
  readonly periodPx: number | undefined;
  /** What is outside this box, in CSS pixels, cannot show. */
  readonly visibleBox: Box;
  readonly pixelRatio: number;
  /** How far caps, joins and arrowheads can be from their line, in device pixels. */
  readonly reachDevicePx: number;
}

/** A short, straight piece of a line, in device pixels. */
interface Piece {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** Where the piece starts in the texture, in texture widths. */
  readonly startU: number;
  /** Where the piece ends in the texture, in texture widths. */
  readonly endU: number;
}

/** Colours the mask along some lines, from the texture that was last given to `setShade`. */
export function shadeLines(kernels: Kernels, lines: readonly Polyline[], shading: Shading): void {
  const pieces: Piece[] = [];
  for (const line of lines) {
    cutIntoPieces(line, shading, pieces);
  }

  // The first piece to claim a pixel keeps it, and a line's later part must come out on top.
  pieces.reverse();

  // The first pass takes the pixels beside each piece, and the second takes the caps and joins.
  shadePieces(kernels, pieces, 0);
  shadePieces(kernels, pieces, shading.reachDevicePx);
}

function shadePieces(kernels: Kernels, pieces: readonly Piece[], reachDevicePx: number): void {
  for (const { x0, y0, x1, y1, startU, endU } of pieces) {
    kernels.shadeSegment(x0, y0, x1, y1, startU, endU, reachDevicePx);
  }
}

/** Cuts the visible part of each of a line's edges into equal pieces, and adds them to `pieces`. */
function cutIntoPieces(line: Polyline, shading: Shading, pieces: Piece[]): void {
  const { pairs } = line;
  const { visibleBox, pixelRatio } = shading;
  const periodPx = shading.periodPx ?? line.wholeLength;

  let distanceAlongLine = line.distance;
  for (let i = 0; i < pairs.length - 2; i += 2) {
    const fromX = pairs[i];
    const fromY = pairs[i + 1];
    const toX = pairs[i + 2];
    const toY = pairs[i + 3];
    const length = edgeLength(pairs, i);

    // From here on, a place on the edge is a fraction of the way along it.
    const [enter, leave] = clipEdge(fromX, fromY, toX, toY, visibleBox) ?? [0, 0];
    const visibleFraction = leave - enter;
    const pieceCount = Math.ceil((visibleFraction * length) / MAX_PIECE_PX);

    for (let piece = 0; piece < pieceCount; piece++) {
      const start = enter + (visibleFraction * piece) / pieceCount;
      const end = enter + (visibleFraction * (piece + 1)) / pieceCount;
      pieces.push({
        x0: interpolate(fromX, toX, start) * pixelRatio,
        y0: interpolate(fromY, toY, start) * pixelRatio,
        x1: interpolate(fromX, toX, end) * pixelRatio,
        y1: interpolate(fromY, toY, end) * pixelRatio,
        startU: (distanceAlongLine + start * length) / periodPx,
        endU: (distanceAlongLine + end * length) / periodPx,
      });
    }
    distanceAlongLine += length;
  }
}

function interpolate(from: number, to: number, fraction: number): number {
  return from + fraction * (to - from);
}
