import { Layer, LineFeature, PointFeature, type Position } from 'burin';
import type { MapViewer } from 'burin/viewer';

const BUS_COUNT = 80;
const UPDATE_MS = 100;
const DEGREES_PER_SECOND = 0.001;

/** Sends buses to and fro along the main roads in view. */
export async function startFleet(viewer: MapViewer, signal: AbortSignal): Promise<void> {
  const routes = await findRoutes(viewer);
  if (signal.aborted || routes.length === 0) return;

  function busesAt(seconds: number): PointFeature[] {
    return Array.from({ length: BUS_COUNT }, (_, id) => {
      const travelled = DEGREES_PER_SECOND * (seconds + 37 * id);
      const position = positionOn(routes[id % routes.length], travelled);
      return new PointFeature(position, {}, { id });
    });
  }

  const fleet = new Layer(busesAt(0), ({ id }) => ({
    dot: { color: '#d1342f', radius: 5, stroke: { color: 'white', width: 1.5 } },
    label: { text: `Bus ${id}`, size: 11, offset: [0, -1.3], halo: { color: 'white' } },
  }));
  viewer.addLayer(fleet);

  const startMs = performance.now();
  const timer = setInterval(() => {
    const seconds = (performance.now() - startMs) / 1000;
    viewer.updateLayer(fleet, { update: busesAt(seconds) });
  }, UPDATE_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}

async function findRoutes(viewer: MapViewer): Promise<Position[][]> {
  const layers = viewer.scene.layers.filter(({ name }) => name === 'major roads');
  const [, south, east] = viewer.getBounds();
  const corner = viewer.project([east, south]);
  const wholeMap = { left: 0, top: 0, right: corner.x, bottom: corner.y };
  const roads = await viewer.featuresAt(wholeMap, { layers });
  const lines = roads.flatMap((road) => (road instanceof LineFeature ? road.lines : []));
  return lines.filter((line) => lengthOf(line) > 10 * DEGREES_PER_SECOND);
}

function distanceBetween([x0, y0]: Position, [x1, y1]: Position): number {
  return Math.hypot(x1 - x0, y1 - y0);
}

function lengthOf(line: Position[]): number {
  return line.slice(1).reduce((sum, end, i) => sum + distanceBetween(line[i], end), 0);
}

/** Where a bus is after some distance. It turns round at each end of its line. */
function positionOn(line: Position[], travelled: number): Position {
  const length = lengthOf(line);
  let left = Math.abs((travelled % (2 * length)) - length);
  for (const [i, [x1, y1]] of line.slice(1).entries()) {
    const [x0, y0] = line[i];
    const step = Math.hypot(x1 - x0, y1 - y0);
    if (left < step) return [x0 + ((x1 - x0) * left) / step, y0 + ((y1 - y0) * left) / step];
    left -= step;
  }
  return line[line.length - 1];
}
