// Draws the headless suite's million dots and nothing else, so that the peak memory of this
// process is theirs.
import {
  Layer,
  PointFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from '../dist/index.js';
import { renderImage } from '../dist/node.js';
import { scatterPositions } from './data.js';

const dots = Array.from(scatterPositions(1_000_000), (position) => new PointFeature(position));
const engine = new RenderEngine(new Sizing({ width: 2048, height: 1280 }), standardRenderers);
const scene = new Scene([new Layer(dots, { dot: { radius: 1.5 } })]);
await renderImage(engine, scene);
