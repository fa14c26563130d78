// Draws the million dots and nothing else, so that the process's peak memory is theirs.
import {
  Layer,
  PointFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from '../dist/index.js';
import { renderImage } from '../dist/node.js';
import { scatter } from './data.js';

const features = Array.from(scatter(1_000_000), (position) => new PointFeature(position));
const engine = new RenderEngine(new Sizing({ width: 2048, height: 1280 }), standardRenderers);
await renderImage(engine, new Scene([new Layer(features, { dot: { radius: 1.5 } })]));
