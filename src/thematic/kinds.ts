// What a thematic map needs to know of a feature's kind. It draws nothing.

import polylabel from 'polylabel';
import { ArcFeature } from '../../features/arc-feature.js';
import { CircleFeature } from '../../features/circle-feature.js';
import { GroupFeature } from '../../features/group-feature.js';
import { LineFeature } from '../../features/line-feature.js';
import { PointFeature } from '../../features/point-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import { signedArea } from '../../features/ring.js';
import type { AnyFeature } from '../engine/coverage.js';
import { featureSwitch } from '../engine/feature-switch.js';

const PLANE = { space: 'plane' } as const;
export const DOT = new PointFeature([0, 0], {}, PLANE);
export const SQUARE = new PolygonFeature(
  [
    [
      [0, 0],
      [10, 0],
      [10, 7],
      [0, 7],
    ],
  ],
  {},
  PLANE,
);
export const STROKE = new LineFeature(
  [
    [0, 0],
    [10, 0],
  ],
  {},
  PLANE,
);

export const kindOf: (feature: AnyFeature) => 'point' | 'line' | 'area' | 'other' = featureSwitch()
  .case(PointFeature, () => 'point' as const)
  .case(LineFeature, () => 'line' as const)
  .case(ArcFeature, () => 'line' as const)
  .case(PolygonFeature, () => 'area' as const)
  .case(CircleFeature, () => 'area' as const)
  .case(GroupFeature, ({ members }) =>
    members.some((member) => kindOf(member) === 'area') ? 'area' : kindOf(members[0]),
  )
  .otherwise(() => 'other');

/** What stands for a feature in a legend: a plain shape for the plain classes, and for any other, itself. */
export const sampleOf: (feature: AnyFeature) => AnyFeature = featureSwitch()
  .case(PointFeature, () => DOT, { match: 'exact' })
  .case(LineFeature, () => STROKE, { match: 'exact' })
  .case(PolygonFeature, () => SQUARE, { match: 'exact' })
  .case(
    GroupFeature,
    ({ members }) => sampleOf(members.find((member) => kindOf(member) === 'area') ?? members[0]),
    { match: 'exact' },
  )
  .otherwise((feature) => feature);

/** A feature's points, each as a plain one, or else a point well inside it. */
export function pointsOf(feature: AnyFeature): PointFeature<object>[] {
  const [west, south, east, north] = feature.bounds();
  if (feature.constructor === PointFeature && west === east && south === north) return [feature];
  const sizeOf = ([ring]: (readonly (readonly number[])[])[]): number =>
    Math.abs(signedArea(ring.flatMap(([x, y]) => [x, y])));
  const largest =
    feature instanceof PolygonFeature
      ? feature.polygons.reduce((one, other) => (sizeOf(other) > sizeOf(one) ? other : one))
      : undefined;
  const inside =
    largest && sizeOf(largest) > 0 && east - west < 180
      ? polylabel(largest as [number, number][][], Math.sqrt(sizeOf(largest)) / 50).slice(0, 2)
      : undefined;
  const middle = largest
    ? new PolygonFeature(largest, {}, feature).bounds()
    : [west, south, east, north];
  const positions =
    feature instanceof PointFeature
      ? feature.positions
      : [inside ?? [(middle[0] + middle[2]) / 2, (middle[1] + middle[3]) / 2]];
  return positions.map((position) => new PointFeature(position, feature.properties, feature));
}
