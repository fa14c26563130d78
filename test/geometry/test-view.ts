import { Layer, Scene, Sizing } from 'burin';
import { sceneView } from '../../src/engine/scene-view.js';
import { MERCATOR } from '../../src/geometry/mercator.js';
import { PLANE } from '../../src/geometry/plane.js';

/** The view that a 100×100 image of some features gets, in Web Mercator or on a plane. */
export function testView(options, features = []) {
  const scene = new Scene([new Layer(features)]);
  const projection = options.projection === 'plane' ? PLANE : MERCATOR;
  const size = new Sizing({ width: 100, height: 100 });
  return sceneView(scene, options, { projection, size });
}
