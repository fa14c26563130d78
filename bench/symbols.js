// What it costs a plugin to leave its reach unstated, and have the engine measure it.
import {
  Layer,
  Path,
  PointFeature,
  RenderEngine,
  Renderer,
  Scene,
  Sizing,
  standardRenderers,
} from '../dist/index.js';
import { renderImage } from '../dist/node.js';
import { scatterPositions } from './data.js';
import { check, printTable } from './report.js';
import { race } from './timing.js';

const SYMBOL_COUNT = 100_000;
const SIZING = new Sizing({ width: 2048, height: 1280 });
const CENTER = [-96, 38];
const WORKLOADS = [
  { name: 'all in view, a new layer', zoom: 4.55, keepsLayer: false },
  { name: 'few in view, a new layer', zoom: 9, keepsLayer: false },
  { name: 'few in view, a kept layer', zoom: 9, keepsLayer: true },
];
const TRIANGLE = Path.fromSVG('M0 -4L4 3H-4z');

class TriangleRenderer extends Renderer {
  render({ position }, _style, { surface, view }) {
    surface.fill(TRIANGLE.at(view.project(position)), { color: 'teal' });
  }
}

class TriangleRendererWithReach extends TriangleRenderer {
  reach() {
    return 5;
  }
}

function prepareDrawing(rendererClass, features, { zoom, keepsLayer }) {
  const engine = new RenderEngine(SIZING, standardRenderers.with(PointFeature, rendererClass));
  const makeScene = () => new Scene([new Layer(features, {})]);
  const keptScene = keepsLayer ? makeScene() : undefined;
  return () => renderImage(engine, keptScene ?? makeScene(), { view: { center: CENTER, zoom } });
}

export async function run() {
  const positions = scatterPositions(SYMBOL_COUNT);
  const features = Array.from(positions, (position) => new PointFeature(position));

  const rows = [];
  for (const workload of WORKLOADS) {
    const { name } = workload;
    const { stated, measured } = await race({
      stated: prepareDrawing(TriangleRendererWithReach, features, workload),
      measured: prepareDrawing(TriangleRenderer, features, workload),
    });

    const cost = measured.ms / stated.ms;
    const isSame = Buffer.compare(stated.result.bytes, measured.result.bytes) === 0;
    check(isSame, `${name}: the pictures differ`);
    rows.push({
      Symbols: name,
      'Stated, ms': stated.ms.toFixed(0),
      'Measured, ms': measured.ms.toFixed(0),
      Cost: `${cost.toFixed(2)}×`,
    });
  }
  printTable(rows);
}
