import polylabel from 'polylabel';
import { Geometry } from '../../features/geometry.js';
import { signedArea } from '../../features/ring.js';
import { linesIn } from '../geometry/chunks.js';
import { clipEdge, clipLine } from '../geometry/clip.js';
import { Path } from '../geometry/path.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import { wholeLine, withoutRepeats } from '../geometry/polyline.js';
import { IDENTITY, Transform } from '../geometry/transform.js';
import type { Proposal } from './proposal.js';
import { Route } from './route.js';

/** Where a label may go. On a line, it has the line and how far along it is. */
export interface Site extends Pixel {
  readonly route?: Route;
  readonly distance?: number;
}

/** A stretch of line to label. */
export interface Stretch {
  pairs: number[];
}

/** Lengths in pixels. */
export interface Spacing {
  readonly labelLength: number;
  readonly spacing: number;
  /** The text's height, or 0 if there is none. */
  readonly em: number;
  readonly maxAngle: number;
}

/** From pixels to the unit square of a proposal's tile. */
function toTile({ tile }: Proposal): Transform | undefined {
  return (
    tile &&
    new Transform(tile[1].x - tile[0].x, tile[1].y - tile[0].y, tile[0].x, tile[0].y).inverse()
  );
}

export function isOwn(proposal: Proposal, { x, y }: Pixel): boolean {
  const inTile = toTile(proposal)?.apply(x, y);
  return (
    !inTile || (Math.min(inTile.x, inTile.y) > -1e-7 && Math.max(inTile.x, inTile.y) < 1 - 1e-7)
  );
}

/** Each point, the start of each line, or a polygon's visual centre. Of a whole multipolygon, only the largest part is labelled. */
export function pointSites({ at, view }: Proposal): Site[] {
  if (!(at instanceof Geometry)) return [at];
  if (at.topology === 'points') return view.points(at);
  // A polygon may have many centres that are as good. In its shape's own units, the same one is found in every view.
  const { shape, transform } = view.path(at);
  const parts = new Path(shape, IDENTITY).parts().filter((part) => part.length > 0);
  if (at.topology === 'lines') return parts.map(([{ x, y }]) => transform.apply(x, y));
  const polygons: { area: number; rings: [number, number][][] }[] = [];
  for (const part of parts) {
    const ring = part.map(({ x, y }): [number, number] => [x, y]);
    const area = signedArea(ring.flat());
    if (area > 0 || polygons.length === 0) polygons.push({ area, rings: [ring] });
    else polygons[polygons.length - 1].rings.push(ring);
  }
  const labelled = at.tile ? polygons : polygons.sort((a, b) => b.area - a.area).slice(0, 1);
  return labelled
    .map(({ rings, area }) =>
      polylabel(
        rings,
        at.tile
          ? 1 / transform.scale
          : Math.max(0.5 / transform.scale, Math.sqrt(Math.abs(area)) / 500),
      ),
    )
    .map(([x, y]) => transform.apply(x, y));
}

export function stretchesOf({ at, view }: Proposal): Stretch[] {
  return at instanceof Geometry && at.topology !== 'points'
    ? linesIn(view.path(at)).map(({ pairs }) => ({ pairs }))
    : [];
}

/** Joins lines where one starts at the end of another, as the pieces of a street do. A line that is joined on is left empty. */
export function joinStretches(stretches: readonly Stretch[]): void {
  if (stretches.length < 2) return;
  const [byStart, byEnd] = [new Map<string, Stretch>(), new Map<string, Stretch>()];
  const keyAt = ({ pairs }: Stretch, index: number): string =>
    `${Math.round(pairs.at(index)! * 1024 + 0.01)} ${Math.round(pairs.at(index + 1)! * 1024 + 0.01)}`;
  for (const stretch of stretches.filter(({ pairs }) => pairs.length > 2)) {
    const [before, after] = [byEnd.get(keyAt(stretch, 0)), byStart.get(keyAt(stretch, -2))];
    const pieces = [before, stretch, after === before ? undefined : after].filter(
      (piece) => piece !== undefined,
    );
    const kept = before ?? after ?? stretch;
    const pairs = pieces.flatMap((piece, i) => piece.pairs.slice(i > 0 ? 2 : 0));
    for (const piece of pieces) {
      if (piece !== stretch)
        [byStart, byEnd].forEach((ends, end) => ends.delete(keyAt(piece, -2 * end)));
      piece.pairs = piece === kept ? pairs : [];
    }
    byStart.set(keyAt(kept, 0), kept);
    byEnd.set(keyAt(kept, -2), kept);
  }
}

export function middleSite(stretch: Stretch, { labelLength, em, maxAngle }: Spacing): Site[] {
  const route = new Route(withoutRepeats(stretch.pairs));
  return route.length > 0
    ? siteAt(route, route.length / 2, em > 0 ? labelLength : 0, em, maxAngle)
    : [];
}

/** Sites at even steps along a line, within `near`. They depend on the line and the zoom, never on the view. */
export function spacedSites(
  proposal: Proposal,
  stretch: Stretch,
  { labelLength, spacing, em, maxAngle }: Spacing,
  near: Box,
  overscale: number,
): Site[] {
  const step = Math.max(spacing, labelLength + spacing / 4, 1);
  return piecesInTile(proposal, stretch.pairs).flatMap(({ pairs, isContinued }) => {
    const route = new Route(withoutRepeats(pairs));
    // A line that comes from the next tile starts half a step in, to keep clear of that tile's last label.
    const first = ((isContinued ? step / 2 : labelLength / 2 + 2 * em) * overscale) % step;
    const sites: Site[] = [];
    let isWhollyNear = true;
    for (let edge = 0; edge < route.distances.length - 1; edge++) {
      const [x0, y0, x1, y1] = route.pairs.slice(2 * edge, 2 * edge + 4);
      const shares = clipEdge(x0, y0, x1, y1, near) ?? [0, 0];
      isWhollyNear &&= shares[1] - shares[0] === 1;
      const [from, to] = shares.map(
        (share) =>
          route.distances[edge] + share * (route.distances[edge + 1] - route.distances[edge]),
      );
      for (
        let distance = first + step * Math.max(0, Math.ceil((from - first) / step));
        distance < to;
        distance += step
      )
        sites.push(...siteAt(route, distance, labelLength, em, maxAngle));
    }
    const triesMiddle =
      sites.length === 0 &&
      !isContinued &&
      route.length > 0 &&
      (isWhollyNear || route.length < step);
    return triesMiddle ? siteAt(route, route.length / 2, labelLength, em, maxAngle) : sites;
  });
}

function siteAt(
  route: Route,
  distance: number,
  labelLength: number,
  em: number,
  maxAngle: number,
): Site[] {
  const [from, to] = [distance - labelLength / 2, distance + labelLength / 2];
  return from >= 0 &&
    to <= route.length &&
    (em === 0 || route.isGentle(from, to, 0.6 * em, maxAngle))
    ? [route.at(distance)].map(({ x, y }) => ({ x, y, route, distance }))
    : [];
}

function piecesInTile(
  proposal: Proposal,
  pairs: number[],
): { pairs: number[]; isContinued: boolean }[] {
  const into = toTile(proposal);
  if (!into) return [{ pairs, isContinued: false }];
  const back = into.inverse();
  return clipLine(wholeLine(into.applyToPairs(pairs, 0, pairs.length)), {
    left: -1e-9,
    top: -1e-9,
    right: 1 - 1e-9,
    bottom: 1 - 1e-9,
  }).map((piece) => ({
    pairs: back.applyToPairs(piece.pairs, 0, piece.pairs.length),
    isContinued: piece.pairs.slice(0, 2).some((value) => Math.abs(value - 0.5) > 0.5 - 1e-6),
  }));
}
