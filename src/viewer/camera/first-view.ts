import { DrawPass } from '../../engine/draw-pass.js';
import { dataLayers } from '../../engine/fit-to-data.js';
import { sceneView } from '../../engine/scene-view.js';
import { prepareLayerReach } from '../../engine/stages/measure-reach.js';
import type { Projection } from '../../geometry/projection.js';
import type { LiveMap } from '../live-map.js';
import type { Work } from '../painting/painter.js';
import type { ViewerView } from '../viewer-options.js';

/**
 * A fit to the data leaves room for its symbols, and measuring those may take long. This does it in
 * steps beforehand, in the view that the fit tries first.
 */
export function* prepareFirstView(
  { engine, scene, images }: LiveMap,
  projection: Projection,
  { padding, ...requested }: ViewerView = {},
): Work {
  const { center, zoom, bounds } = { ...scene.view, ...requested };
  const isGiven = bounds !== undefined || (center !== undefined && zoom !== undefined);
  if (isGiven || padding !== undefined) return;

  const trial = sceneView(scene, requested, { projection, size: engine.sizing });
  const pass = new DrawPass(engine, images, { assumesPureLayers: true });
  for (const layer of dataLayers(scene)) {
    yield* prepareLayerReach(pass, layer, trial);
  }
}
