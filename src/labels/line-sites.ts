// Finds the sites for labels along a line, where MapLibre would put them. The sites depend on the
// line and the zoom, and never on the view.

import { RADIANS } from '../../features/sphere.js';
import { clipEdge, clipLine, isInsideBox } from '../geometry/clip.js';
import type { Box } from '../geometry/box.js';
import type { Transform } from '../geometry/transform.js';
import { wholeLine } from '../geometry/polyline.js';
import { withoutRepeats } from '../geometry/simplify-line.js';
import type { LabelLine } from './label-lines.js';
import type { LineSpacing } from './line-spacing.js';
import { MeasuredLine } from './measured-line.js';
import type { Proposal } from './proposal.js';
import { type LineSite, pixelsToUnitTile } from './site.js';

/** The turns of a line are added up over this length, which is about that of one letter. */
const TURN_WINDOW_EMS = 0.6;
/** The room between the start of a line and its first label. */
const START_MARGIN_EMS = 2;
/** Repeats of a long label leave a gap of at least this fraction of their spacing. */
const MIN_GAP_FRACTION = 1 / 4;
const MIN_STEP_PX = 1;

/** A tile in its own coordinates. It is nudged to hold lines on its top and left edges only. */
const UNIT_TILE: Box = { left: -1e-9, top: -1e-9, right: 1 - 1e-9, bottom: 1 - 1e-9 };
/** A point that is within this fraction of a tile from its edge counts as on the edge. */
const TILE_EDGE_TOLERANCE = 1e-6;
/** In a tile, sites and the cuts at its edges are rounded to a grid that is this fine. */
const TILE_GRID_STEPS = 8192;
/** A point that is half way between two grid points rounds up, whatever its rounding errors. */
const ROUNDING_BIAS = 1e-4;
/** A site is set back by this, so that one on a vertex faces along the edge that leads there. */
const SETBACK_PX = 1e-5;

/** Where along a line to try for sites. */
interface Steps {
  readonly firstDistance: number;
  readonly step: number;
  readonly searchBox: Box;
}

/** A part of a line that lies within one tile. */
interface LinePiece {
  readonly pairs: number[];
  /** Whether it comes in from a neighbouring tile, and so is not the real start of the line. */
  readonly isContinued: boolean;
}

/** The site half way along a line, if the label's text fits there. Otherwise the list is empty. */
export function findMiddleSite(
  proposal: Proposal,
  { pairs }: LabelLine,
  spacing: LineSpacing,
): LineSite[] {
  const line = new MeasuredLine(withoutRepeats(pairs));
  const labelLengthPx = spacing.hasText ? spacing.labelLengthPx : 0;
  const site = line.length > 0 && trySite(line, line.length / 2, labelLengthPx, spacing);
  return site ? [roundSite(site, pixelsToUnitTile(proposal))] : [];
}

/**
 * The sites at even steps along a line, as far as it is in `searchBox`. There is a list for each
 * piece of the line that is in its tile.
 */
export function findRepeatedSites(
  proposal: Proposal,
  { pairs }: LabelLine,
  spacing: LineSpacing,
  searchBox: Box,
): LineSite[][] {
  const toUnitTile = pixelsToUnitTile(proposal);
  return clipToTile(pairs, toUnitTile).map((piece) => {
    const sites = sitesOnPiece(piece, spacing, searchBox);
    return sites.map((site) => roundSite(site, toUnitTile));
  });
}

/** The sites at even steps along a piece of line. */
function sitesOnPiece(piece: LinePiece, spacing: LineSpacing, searchBox: Box): LineSite[] {
  const { labelLengthPx, spacingPx } = spacing;
  const line = new MeasuredLine(withoutRepeats(piece.pairs));
  const step = Math.max(spacingPx, labelLengthPx + spacingPx * MIN_GAP_FRACTION, MIN_STEP_PX);
  const firstDistance = distanceOfFirstSite(piece, spacing, step);
  const sites = stepAlong(line, { firstDistance, step, searchBox }, spacing);
  if (sites.length > 0 || piece.isContinued) return sites;

  // A line that has no room at any step gets a second try, from its middle on. But if part of a
  // long line was not searched, it may have a site there.
  const isAllSearched = isInsideBox(line.pairs, searchBox) || line.length < step;
  if (!isAllSearched) return [];
  return stepAlong(line, { firstDistance: line.length / 2, step, searchBox }, spacing);
}

/** Only the steps in `searchBox` are visited, because a line may be far longer than the image. */
function stepAlong(line: MeasuredLine, steps: Steps, spacing: LineSpacing): LineSite[] {
  const { firstDistance, step, searchBox } = steps;
  const { pairs, distances } = line;

  const sites: LineSite[] = [];
  for (let edge = 0; edge < line.edgeCount; edge++) {
    const i = 2 * edge;
    const overlap = clipEdge(pairs[i], pairs[i + 1], pairs[i + 2], pairs[i + 3], searchBox);
    if (!overlap) continue;

    const [enter, leave] = overlap;
    const edgeLength = distances[edge + 1] - distances[edge];
    const from = distances[edge] + enter * edgeLength;
    const to = distances[edge] + leave * edgeLength;
    const stepsBefore = Math.max(0, Math.ceil((from - firstDistance) / step));
    for (let distance = firstDistance + step * stepsBefore; distance < to; distance += step) {
      const site = trySite(line, distance, spacing.labelLengthPx, spacing);
      if (site) sites.push(site);
    }
  }
  return sites;
}

function distanceOfFirstSite(piece: LinePiece, spacing: LineSpacing, step: number): number {
  const { labelLengthPx, fontSizePx, overscale } = spacing;
  // A line from the next tile starts half a step in, to keep clear of that tile's last label.
  const distance = piece.isContinued ? step / 2 : labelLengthPx / 2 + START_MARGIN_EMS * fontSizePx;
  // In a magnified tile, this keeps the sites that the tile had at its own zoom level.
  return (distance * overscale) % step;
}

/** The site at a distance, unless the label would run off the line or bend too sharply there. */
function trySite(
  line: MeasuredLine,
  distance: number,
  labelLengthPx: number,
  { fontSizePx, hasText, maxAngle }: LineSpacing,
): LineSite | undefined {
  const from = distance - labelLengthPx / 2;
  const to = distance + labelLengthPx / 2;
  const fitsOnLine = from >= 0 && to <= line.length;
  if (!fitsOnLine) return undefined;

  // An icon does not bend, so with no text any turn will do.
  const windowPx = TURN_WINDOW_EMS * fontSizePx;
  if (hasText && line.bendsSharply(from, to, windowPx, maxAngle)) return undefined;

  const { x, y } = line.pointAt(distance);
  return { x, y, line, distance };
}

/** The pieces of a line that are inside its tile. With no tile, the line stays whole. */
function clipToTile(pairs: number[], toUnitTile: Transform | undefined): LinePiece[] {
  if (!toUnitTile) return [{ pairs, isContinued: false }];

  const toPixels = toUnitTile.inverse();
  const lineInTile = wholeLine(toUnitTile.applyToPairs(pairs, 0, pairs.length));
  const pieces: number[][] = [];
  for (const stretch of clipLine(lineInTile, UNIT_TILE)) {
    const rounded = stretch.pairs.map(roundToTileGrid);
    // A line that only touches the tile's edge is not cut there.
    const last = pieces.at(-1);
    const touches = last && last.at(-2) === rounded[0] && last.at(-1) === rounded[1];
    if (touches) pieces[pieces.length - 1] = last.concat(rounded);
    else pieces.push(rounded);
  }

  return pieces.map((piece) => ({
    pairs: toPixels.applyToPairs(piece, 0, piece.length),
    isContinued: isOnTileEdge(piece[0]) || isOnTileEdge(piece[1]),
  }));
}

/** Moves a site to the nearest point of its tile's grid, which is coarse in a magnified tile. */
function roundSite(site: LineSite, toUnitTile: Transform | undefined): LineSite {
  if (!toUnitTile) return site;

  const inTile = toUnitTile.apply(site.x, site.y);
  const { x, y } = toUnitTile.inverse().apply(roundToTileGrid(inTile.x), roundToTileGrid(inTile.y));

  const { line, distance } = site;
  const radians = line.angleOfEdge(line.edgeAt(distance)) * RADIANS;
  const aheadPx = (x - site.x) * Math.cos(radians) + (y - site.y) * Math.sin(radians);
  return { x, y, line, distance: distance + aheadPx - SETBACK_PX };
}

function roundToTileGrid(coordinate: number): number {
  return Math.round(coordinate * TILE_GRID_STEPS + ROUNDING_BIAS) / TILE_GRID_STEPS;
}

/** Whether an x or y in the unit tile is at 0 or 1. */
function isOnTileEdge(coordinate: number): boolean {
  return Math.abs(coordinate - 0.5) > 0.5 - TILE_EDGE_TOLERANCE;
}
