// The scenes that have snapshots. They use nothing of Node's, so that a browser can draw them too.
import { Sizing } from 'burin';
import { FlowFeature, FlowRenderer } from '../../examples/flow/flow.js';
import { FrontFeature, FrontRenderer } from '../../examples/front/front.js';
import { PieFeature, PieRenderer } from '../../examples/pie/pie.js';
import { PulseFeature, PulseRenderer } from '../../examples/pulse/pulse.js';
import windRenderers from '../../examples/wind/wind.js';
import * as drawing from './drawing-scenes.js';
import * as plane from './plane-scenes.js';
import { SketchFeature, SketchRenderer } from './sketch.js';
import * as world from './world-scenes.js';

export { QUARTERS } from './quarters.js';

/** The standard renderers and the examples', which between them draw every scene here. */
export const renderers = windRenderers
  .with(PieFeature, PieRenderer)
  .with(PulseFeature, PulseRenderer)
  .with(FlowFeature, FlowRenderer)
  .with(FrontFeature, FrontRenderer)
  .with(SketchFeature, SketchRenderer);

/** Each scene has a snapshot at each of these sizings. */
export const SIZINGS = {
  screen: new Sizing({ width: 360, height: 240 }),
  thumbnail: Sizing.thumbnail({ width: 150, height: 100, pixelRatio: 2 }),
};

/** The scenes that look the same in every output, by the names of their snapshots. */
export const SCENES = {
  points: plane.pointsScene(),
  lines: plane.linesScene(),
  polygons: plane.polygonsScene(),
  groups: plane.groupsScene(),
  circles: world.circlesScene(),
  arcs: world.arcsScene(),
  markers: plane.markersScene(),
  images: plane.imagesScene(),
  effects: plane.effectsScene(),
  elevation: plane.elevationScene(),
  labels: plane.labelsScene(),
  antimeridian: world.antimeridianScene(),
  globe: world.globeScene(),
  projected: world.projectedScene(),
  pies: world.piesScene(),
  pulse: world.pulseScene(),
  wind: world.windScene(),
  fronts: world.frontsScene(),
  flows: world.flowsScene(),
  curves: drawing.curvesScene(),
  shading: drawing.shadingScene(),
  text: drawing.textScene(),
};

/** Scenes with decorations, which a viewer puts in the page and not in its picture. */
export const DECORATED = {
  thematic: world.thematicScene(),
  legend: world.legendScene(),
};
