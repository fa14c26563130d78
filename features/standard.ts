import { ArcFeature } from './arc-feature.js';
import { CircleFeature } from './circle-feature.js';
import { ElevationFeature } from './elevation-feature.js';
import type { Properties } from './feature.js';
import { GroupFeature } from './group-feature.js';
import { ImageFeature } from './image-feature.js';
import { LineFeature } from './line-feature.js';
import { MarkerFeature } from './marker-feature.js';
import { PointFeature } from './point-feature.js';
import { PolygonFeature } from './polygon-feature.js';

/** A feature of any built-in class. */
export type StandardFeature<P extends object = Properties> =
  | PointFeature<P>
  | LineFeature<P>
  | PolygonFeature<P>
  | GroupFeature<P>
  | CircleFeature<P>
  | ArcFeature<P>
  | MarkerFeature<P>
  | ImageFeature<P>
  | ElevationFeature<P>;

/** The built-in classes, which GeoJSON is read into even when no registry is given. */
export const STANDARD_CLASSES = Object.freeze([
  PointFeature,
  LineFeature,
  PolygonFeature,
  GroupFeature,
  CircleFeature,
  ArcFeature,
  MarkerFeature,
  ImageFeature,
  ElevationFeature,
]);
