// The plain shapes that stand for features in a legend.

import { GroupFeature } from '../../features/group-feature.js';
import { LineFeature } from '../../features/line-feature.js';
import { PointFeature } from '../../features/point-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Position } from '../../features/position.js';
import type { AnyFeature } from '../engine/coverage.js';
import { featureSwitch } from '../engine/feature-switch.js';
import { isArea } from './kinds.js';

/** A legend serves every zoom, so it shows features as they are styled at this one. */
export const LEGEND_ZOOM = 0;

const ON_PLANE = { space: 'plane' } as const;
const EXACT_CLASS = { match: 'exact' } as const;

const LEVEL_LINE: Position[] = [
  [0, 0],
  [10, 0],
];
const RECTANGLE: Position[] = [
  [0, 0],
  [10, 0],
  [10, 7],
  [0, 7],
];

export const SAMPLE_POINT = new PointFeature([0, 0], {}, ON_PLANE);
const SAMPLE_LINE = new LineFeature(LEVEL_LINE, {}, ON_PLANE);
export const SAMPLE_AREA = new PolygonFeature([RECTANGLE], {}, ON_PLANE);

/**
 * Chooses what stands for a feature in a legend. A plain point, line or polygon gets a plain shape.
 * A feature of any other class stands for itself, so that its own renderer draws the swatch.
 */
export const chooseSample: (feature: AnyFeature) => AnyFeature = featureSwitch()
  .case(PointFeature, () => SAMPLE_POINT, EXACT_CLASS)
  .case(LineFeature, () => SAMPLE_LINE, EXACT_CLASS)
  .case(PolygonFeature, () => SAMPLE_AREA, EXACT_CLASS)
  .case(
    GroupFeature,
    ({ members }) => chooseSample(members.find(isArea) ?? members[0]),
    EXACT_CLASS,
  )
  .otherwise((feature) => feature);
