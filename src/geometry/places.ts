// Finds places along a path. Straight edges and curves are both walked as `Curve`s, so that a place
// on a curve is exact, and does not depend on how the curve is flattened.

import { RADIANS } from '../../features/sphere.js';
import { StyleError } from '../errors/style-error.js';
import { type Box, boxContains, boxesMeet, growBox } from './box.js';
import { curveLength, parameterAfter } from './curves/curve-length.js';
import { type Curve, Straight, vectorLength } from './curves/curve.js';
import { Drawing } from './curves/drawing.js';
import { boxAroundStretch } from './curves/flatten.js';
import { edgeLength } from './pairs.js';
import type { Pixel } from './pixel.js';
import type { Shape } from './shape.js';
import type { Transform } from './transform.js';

/** @internal The default of `AlongOptions.marginPx`. */
export const DEFAULT_MARGIN_PX = 256;
/** An infinite margin is cut down to this, which a transform can still work with. */
const MAX_MARGIN_PX = 1e15;
/** A program that asks for more places than this has surely got its spacing wrong. */
const MAX_PLACES = 1_000_000;
/** A place this near to a vertex counts as on it, so rounding cannot move it to another edge. */
const VERTEX_TOLERANCE_PX = 1e-5;
/** Where a curve stands still, its direction is read this much of its parameter further in. */
const NUDGE = 1e-6;

/** A place on a path, and the path's direction there. */
export interface PathPlace extends Pixel {
  /**
   * The path's direction, in degrees clockwise from rightwards. `Path.at` takes it as it is, and
   * then lays a symbol's x axis along the path.
   */
  readonly rotation: number;
  /** How far along the path it is, in CSS pixels. */
  readonly distancePx: number;
}

/** The options of `View.along`. */
export interface AlongOptions {
  /** The distance from one place to the next, in CSS pixels along the path. */
  readonly spacingPx: number;
  /** The distance from a line's start to its first place. Default half of `spacingPx`. */
  readonly startPx?: number;
  /**
   * Places are kept if they are within this many CSS pixels of the view. It has to be at least as
   * far as a symbol reaches from its place. Default 256.
   */
  readonly marginPx?: number;
}

/** What a path is made of. */
interface PathParts {
  readonly figure: Shape | Drawing;
  readonly transform: Transform;
}

/** An edge or a curve, and where it lies in its line. Lengths are in the figure's units. */
interface Piece {
  readonly curve: Curve;
  /** From the start of its line to its own start. */
  readonly distance: number;
  readonly length: number;
  /** Whether it is the last of an open line, and so also has the place at its very end. */
  readonly endsLine: boolean;
}

/** The length of all of a path's lines and rings together, in CSS pixels. */
export function pathLengthPx({ figure, transform }: PathParts): number {
  let length = 0;
  if (figure instanceof Drawing) {
    for (const piece of piecesOfDrawing(figure)) length += piece.length;
  } else {
    for (const part of figure.outline.chunkedParts) length += part.length;
  }
  return length * transform.scale;
}

/** The place that is a share of the way along all of a path's lines and rings, taken in turn. */
export function placeAtShare(path: PathParts, share: number): PathPlace {
  if (typeof share !== 'number' || !(share >= 0 && share <= 1)) {
    throw new StyleError(`pointAt needs a share from 0 to 1, not ${describe(share)}`);
  }

  const { figure, transform } = path;
  const distancePx = share * pathLengthPx(path);
  let remaining = distancePx / transform.scale || 0;
  let last: Piece | undefined;
  for (const piece of piecesOf(figure)) {
    if (piece.length > remaining) {
      const t = parameterAfter(piece.curve, 0, remaining);
      return placeOn(piece.curve, t, transform, distancePx);
    }
    remaining -= piece.length;
    if (piece.length > 0 || !last) last = piece;
  }

  if (!last) throw new StyleError('pointAt needs a path that has at least one edge');
  return placeOn(last.curve, 1, transform, distancePx);
}

/** The evenly spaced places along a path that are in or near `viewBox`. */
export function placesAlong(path: PathParts, viewBox: Box, options: AlongOptions): PathPlace[] {
  const { spacingPx, startPx, marginPx } = resolveOptions(options);
  const { figure, transform } = path;
  const { scale } = transform;
  if (scale === 0) return [];

  const pixelBox = growBox(viewBox, marginPx);
  const box = transform.inverse().applyToBox(growBox(pixelBox, 1));
  if (!boxesMeet(figure.box, box)) return [];

  const smallStretch = Math.max(spacingPx, DEFAULT_MARGIN_PX) / scale;
  const places: PathPlace[] = [];

  /** The number of the first place that is at a distance along its line, or further. */
  const firstPlaceFrom = (distancePx: number): number =>
    Math.max(0, Math.ceil((distancePx - startPx) / spacingPx));

  /** Halves a piece until it is small, has no place or is out of view. It spans `from` to `to`. */
  const search = (piece: Piece, from: number, to: number): void => {
    const { curve, distance, length, endsLine } = piece;
    const endTolerancePx = endsLine && to === 1 ? VERTEX_TOLERANCE_PX : -VERTEX_TOLERANCE_PX;
    const first = firstPlaceFrom(distance * scale - VERTEX_TOLERANCE_PX);
    const end = firstPlaceFrom((distance + length) * scale + endTolerancePx);
    if (first >= end || !boxesMeet(boxAroundStretch(curve, from, to), box)) return;

    const middle = (from + to) / 2;
    if (length > smallStretch && from < middle && middle < to) {
      const halfLength = curveLength(curve, from, middle);
      search({ ...piece, length: halfLength }, from, middle);
      search(
        { ...piece, distance: distance + halfLength, length: length - halfLength },
        middle,
        to,
      );
      return;
    }

    checkPlaceCount(places.length + end - first, spacingPx);
    for (let i = 0; i < end - first; i++) {
      const distancePx = startPx + (first + i) * spacingPx;
      const t = parameterAfter(curve, from, Math.max(0, distancePx / scale - distance));
      const place = placeOn(curve, t, transform, distancePx);
      if (boxContains(pixelBox, place.x, place.y)) places.push(place);
    }
  };

  for (const piece of piecesOf(figure, box)) {
    if (piece.length > 0) search(piece, 0, 1);
  }
  return places;
}

function resolveOptions(options: AlongOptions | undefined): Required<AlongOptions> {
  const spacingPx = options?.spacingPx as number;
  if (!Number.isFinite(spacingPx) || spacingPx <= 0) {
    throw new StyleError(`view.along needs a spacingPx above 0, not ${describe(spacingPx)}`);
  }

  const { startPx = spacingPx / 2, marginPx = DEFAULT_MARGIN_PX } = options!;
  if (!Number.isFinite(startPx) || startPx < 0) {
    throw new StyleError(`view.along needs a startPx from 0 up, not ${describe(startPx)}`);
  }
  if (typeof marginPx !== 'number' || !(marginPx >= 0)) {
    throw new StyleError(`view.along needs a marginPx from 0 up, not ${describe(marginPx)}`);
  }
  return { spacingPx, startPx, marginPx: Math.min(marginPx, MAX_MARGIN_PX) };
}

function checkPlaceCount(count: number, spacingPx: number): void {
  if (count <= MAX_PLACES) return;
  throw new StyleError(
    `view.along would give over ${MAX_PLACES} places with a spacingPx of ${spacingPx}; ` +
      'use a wider spacing or a narrower margin',
  );
}

/** A string is quoted, so that "2" is not taken for the number 2. */
function describe(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function placeOn(curve: Curve, t: number, transform: Transform, distancePx: number): PathPlace {
  const point = curve.pointAt(t);
  const { x, y } = transform.apply(point.x, point.y);

  let velocity = curve.velocityAt(t);
  const standsStill = vectorLength(velocity.x, velocity.y) <= NUDGE * NUDGE * curve.bend;
  if (standsStill) velocity = curve.velocityAt(t < 0.5 ? t + NUDGE : t - NUDGE);

  const { a, b } = transform;
  const radians = Math.atan2(b * velocity.x + a * velocity.y, a * velocity.x - b * velocity.y);
  return { x, y, rotation: radians / RADIANS, distancePx };
}

/** A figure's pieces, in order. With a box, some that are outside it may be left out. */
function piecesOf(figure: Shape | Drawing, box?: Box): Iterable<Piece> {
  return figure instanceof Drawing ? piecesOfDrawing(figure) : piecesOfShape(figure.outline, box);
}

function* piecesOfDrawing({ subpaths }: Drawing): Generator<Piece> {
  for (const { curves, isClosed } of subpaths) {
    const lengths = curves.map((curve) => curveLength(curve));
    const last = lengths.findLastIndex((length) => length > 0);
    let distance = 0;
    for (const [i, curve] of curves.entries()) {
      yield { curve, distance, length: lengths[i], endsLine: !isClosed && i === last };
      distance += lengths[i];
    }
  }
}

function* piecesOfShape(shape: Shape, box: Box | undefined): Generator<Piece> {
  const { coordinates, isClosed } = shape;
  for (const { chunks } of shape.chunkedParts) {
    const lastEdge = findLastEdge(coordinates, chunks[0]?.start, chunks.at(-1)?.end ?? 0);
    for (const chunk of chunks) {
      if (box && !boxesMeet(chunk, box)) continue;

      let { distance } = chunk;
      for (let edge = chunk.start; edge < chunk.end - 2; edge += 2) {
        const start = { x: coordinates[edge], y: coordinates[edge + 1] };
        const end = { x: coordinates[edge + 2], y: coordinates[edge + 3] };
        const length = edgeLength(coordinates, edge);
        const endsLine = !isClosed && edge === lastEdge;
        yield { curve: new Straight(start, end), distance, length, endsLine };
        distance += length;
      }
    }
  }
}

/** The last edge of a line that has any length. */
function findLastEdge(coordinates: Float64Array, start: number, end: number): number {
  let edge = end - 4;
  while (edge > start && edgeLength(coordinates, edge) === 0) {
    edge -= 2;
  }
  return edge;
}
