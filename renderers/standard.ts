import { ArcFeature } from '../features/arc-feature.js';
import { CircleFeature } from '../features/circle-feature.js';
import { ElevationFeature } from '../features/elevation-feature.js';
import { GroupFeature } from '../features/group-feature.js';
import { ImageFeature } from '../features/image-feature.js';
import { LineFeature } from '../features/line-feature.js';
import { MarkerFeature } from '../features/marker-feature.js';
import { PointFeature } from '../features/point-feature.js';
import { PolygonFeature } from '../features/polygon-feature.js';
import type { StandardFeature } from '../features/standard.js';
import { RendererRegistry } from '../src/engine/renderer-registry.js';
import { ArcRenderer } from './arc-renderer.js';
import { CircleRenderer } from './circle-renderer.js';
import { ElevationRenderer } from './elevation-renderer.js';
import { GroupRenderer } from './group-renderer.js';
import { ImageRenderer } from './image-renderer.js';
import { LineRenderer } from './line-renderer.js';
import { MarkerRenderer } from './marker-renderer.js';
import { PointRenderer } from './point-renderer.js';
import { PolygonRenderer } from './polygon-renderer.js';

/**
 * The registry with a renderer for each built-in class of feature. Call `with` on it to get a
 * registry that adds a class of your own, or replaces a renderer.
 */
export const standardRenderers: RendererRegistry<StandardFeature<object>> = RendererRegistry.empty
  .with(PointFeature, PointRenderer)
  .with(LineFeature, LineRenderer)
  .with(PolygonFeature, PolygonRenderer)
  .with(GroupFeature, GroupRenderer)
  .with(CircleFeature, CircleRenderer)
  .with(ArcFeature, ArcRenderer)
  .with(MarkerFeature, MarkerRenderer)
  .with(ImageFeature, ImageRenderer)
  .with(ElevationFeature, ElevationRenderer);
