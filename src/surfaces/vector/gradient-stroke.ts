// Neither SVG nor PDF has a gradient that follows a line, so the line is cut into short pieces
// that each have one colour.

import { cutIntoDashes } from '../../geometry/dash.js';
import type { Box } from '../../geometry/box.js';
import type { Polyline } from '../../geometry/polyline.js';
import { gradientColors } from '../../style/gradient.js';
import type { Gradient } from '../../style/style.js';
import type { StrokePaint } from './page.js';

const MAX_PIECES = 128;
const MIN_PIECE_LENGTH_PX = 2;
/** Each piece runs on under the next by this much, so that no seam shows. */
const OVERLAP_PX = 0.75;
const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** A short stretch of a line, and how to stroke it. */
export interface GradientPiece {
  readonly line: Polyline;
  readonly paint: StrokePaint;
}

/** Cuts a line into pieces in the colours of a gradient, in the order in which to draw them. */
export function gradientPieces(
  line: Polyline,
  gradient: Gradient,
  paint: StrokePaint,
): GradientPiece[] {
  const colorAt = gradientColors(gradient);
  const pieceLength = Math.max(MIN_PIECE_LENGTH_PX, line.wholeLength / MAX_PIECES);
  const pieces = cutIntoOverlappingPieces(line, pieceLength);

  const paintPiece = (piece: Polyline, cap: StrokePaint['cap']): GradientPiece => {
    const middle = piece.distance + pieceLength / 2;
    return { line: piece, paint: { ...paint, cap, color: colorAt(middle / line.wholeLength) } };
  };
  const body = pieces.map((piece) => paintPiece(piece, 'butt'));
  if (paint.cap === 'butt' || pieces.length === 0) return body;

  // The end pieces are also drawn with caps, underneath, so that only their outer caps show.
  const startCap = paintPiece(pieces[0], paint.cap);
  const endCap = paintPiece(pieces[pieces.length - 1], paint.cap);
  return [startCap, endCap, ...body];
}

/** Dashes cannot overlap, so the even and the odd pieces are cut as two dashed lines. */
function cutIntoOverlappingPieces(line: Polyline, pieceLength: number): Polyline[] {
  const dashPattern = [pieceLength + OVERLAP_PX, pieceLength - OVERLAP_PX];
  const cutAlternatePieces = (shift: number): Polyline[] => {
    const shiftedLine = { ...line, distance: line.distance + shift, wholeLength: Infinity };
    const dashes = cutIntoDashes(shiftedLine, dashPattern, EVERYWHERE);
    return dashes.map((dash) => ({ ...dash, distance: dash.distance - shift }));
  };

  const pieces = [...cutAlternatePieces(0), ...cutAlternatePieces(pieceLength)];
  return pieces.sort((a, b) => a.distance - b.distance);
}
