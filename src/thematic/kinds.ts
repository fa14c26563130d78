import { ArcFeature } from '../../features/arc-feature.js';
import { CircleFeature } from '../../features/circle-feature.js';
import { GroupFeature } from '../../features/group-feature.js';
import { LineFeature } from '../../features/line-feature.js';
import { PointFeature } from '../../features/point-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { featureSwitch } from '../engine/feature-switch.js';

/** The kind of a feature decides which part of its style shows its data. */
type FeatureKind = 'point' | 'line' | 'area' | 'other';

/** Finds a feature's kind. A group is an area if any member is, or else is like its first. */
export const kindOf: (feature: AnyFeature) => FeatureKind = featureSwitch()
  .case(PointFeature, () => 'point' as const)
  .case(LineFeature, () => 'line' as const)
  .case(ArcFeature, () => 'line' as const)
  .case(PolygonFeature, () => 'area' as const)
  .case(CircleFeature, () => 'area' as const)
  .case(GroupFeature, ({ members }) => (members.some(isArea) ? 'area' : kindOf(members[0])))
  .otherwise(() => 'other');

/** Whether a feature is a point, or a group that starts with one and has no area. */
export function isPoint(feature: AnyFeature): boolean {
  return kindOf(feature) === 'point';
}

/** Whether a feature is a polygon or a circle, or a group that has one. */
export function isArea(feature: AnyFeature): boolean {
  return kindOf(feature) === 'area';
}
