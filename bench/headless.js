// From loaded data to PNG, beside Mapnik.
import { fileURLToPath } from 'node:url';
import {
  Layer,
  parseGeoJSON,
  PointFeature,
  RenderEngine,
  Scene,
  Sizing,
  standardRenderers,
} from '../dist/index.js';
import { renderImage } from '../dist/node.js';
import { usageOfScript } from './command.js';
import { counties, countries, scatter } from './data.js';
import { mapnikRenderer, pointSource, polygonSource } from './mapnik.js';
import { check, percentDifferent, printTable, race } from './measure.js';

const SIZE = { width: 2048, height: 1280 };
const USA = { center: [-96, 38], zoom: 4.55 };
const MAX_PERCENT_DIFFERENT = 1;

const areas = (collection, view) => ({
  view,
  features: parseGeoJSON(collection).features,
  style: { fill: { color: '#cde0b0' }, stroke: { color: '#486b2a', width: 1 } },
  source: polygonSource(collection),
  symbolizers:
    '<PolygonSymbolizer fill="#cde0b0"/><LineSymbolizer stroke="#486b2a" stroke-width="1" stroke-linejoin="round"/>',
});

const WORKLOADS = {
  counties: () => areas(counties(), USA),
  countries: () => areas(countries(), { center: [0, 25], zoom: 2 }),
  dots: () => ({
    view: USA,
    features: Array.from(scatter(1_000_000), (position) => new PointFeature(position)),
    style: { dot: { color: '#1f5fa8', opacity: 0.5, radius: 1.5 } },
    source: pointSource(scatter(1_000_000)),
    symbolizers: '<DotSymbolizer fill="#1f5fa8" opacity="0.5" width="3" height="3"/>',
  }),
};

export async function run() {
  const engine = new RenderEngine(new Sizing(SIZE), standardRenderers);
  const rows = [];
  for (const [name, load] of Object.entries(WORKLOADS)) {
    const { view, features, style, source, symbolizers } = load();
    const { burin, mapnik } = await race({
      // The layer is new each time, so Burin's time includes indexing, projecting and simplifying.
      burin: async () =>
        (
          await renderImage(
            engine,
            new Scene([new Layer(features, style)], { background: 'white' }),
            { view },
          )
        ).bytes,
      mapnik: mapnikRenderer(source, symbolizers, { ...SIZE, ...view }),
    });
    const different = percentDifferent(name, { burin: burin.result, mapnik: mapnik.result });
    check(
      different <= MAX_PERCENT_DIFFERENT,
      `${name}: the two pictures differ in ${different.toFixed(2)}% of their pixels`,
    );
    rows.push({
      Work: name,
      'Burin ms': burin.ms.toFixed(0),
      'Mapnik ms': mapnik.ms.toFixed(0),
      Speed: `${(mapnik.ms / burin.ms).toFixed(1)}×`,
      Bytes: `${(burin.result.length / mapnik.result.length).toFixed(2)}×`,
      'Pixels that differ': `${different.toFixed(2)}%`,
    });
  }
  printTable(rows);
  const { megabytes } = usageOfScript(fileURLToPath(new URL('dots-memory.js', import.meta.url)));
  console.log(
    `The million dots take ${megabytes.toFixed(0)} MB at the peak, for the whole process.\n`,
  );
}
