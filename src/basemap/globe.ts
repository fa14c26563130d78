import { PolygonFeature } from '../../features/polygon-feature.js';
import { Layer } from '../engine/layer.js';
import { GLOBE } from '../geometry/projection.js';
import type { Style } from '../style/style.js';

/**
 * Makes a layer with one polygon, which covers all of the Earth that the projection shows. Stroke
 * it to outline the map, or fill it to paint the sea. Web Mercator has no outline. The default
 * style is a blue-grey stroke, 1 CSS pixel wide.
 */
export function globe(
  style: Style = { stroke: { color: '#46596b', width: 1 } },
): Layer<PolygonFeature> {
  const earth = new PolygonFeature(GLOBE);
  return new Layer([earth], style, { name: 'globe', role: 'basemap' });
}
