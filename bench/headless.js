// The time from data in memory to a PNG, beside Mapnik.
import { join } from 'node:path';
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
import { readCounties, readCountries, scatterPositions } from './data.js';
import { createMapnikRenderer, createPointSource, createPolygonSource } from './mapnik.js';
import { percentDifferent } from './pictures.js';
import { measureScript } from './process-usage.js';
import { check, printTable } from './report.js';
import { race } from './timing.js';

const SIZE = { width: 2048, height: 1280 };
const USA_VIEW = { center: [-96, 38], zoom: 4.55 };
const WORLD_VIEW = { center: [0, 25], zoom: 2 };
const DOT_COUNT = 1_000_000;
const MAX_PERCENT_DIFFERENT = 1;

/**
 * Each of these loads a workload, which is one picture described twice: as `features` and a `style`
 * for Burin, and as a source and symbolizers for Mapnik.
 */
const WORKLOADS = {
  counties: () => polygonWorkload(readCounties(), USA_VIEW),
  countries: () => polygonWorkload(readCountries(), WORLD_VIEW),
  dots: dotWorkload,
};

function polygonWorkload(collection, view) {
  return {
    view,
    features: parseGeoJSON(collection).features,
    style: { fill: { color: '#cde0b0' }, stroke: { color: '#486b2a', width: 1 } },
    mapnikSource: createPolygonSource(collection),
    mapnikSymbolizers:
      '<PolygonSymbolizer fill="#cde0b0"/>' +
      '<LineSymbolizer stroke="#486b2a" stroke-width="1" stroke-linejoin="round"/>',
  };
}

function dotWorkload() {
  return {
    view: USA_VIEW,
    features: Array.from(scatterPositions(DOT_COUNT), (position) => new PointFeature(position)),
    style: { dot: { color: '#1f5fa8', opacity: 0.5, radius: 1.5 } },
    mapnikSource: createPointSource(scatterPositions(DOT_COUNT)),
    mapnikSymbolizers: '<DotSymbolizer fill="#1f5fa8" opacity="0.5" width="3" height="3"/>',
  };
}

/** The layer is new each time, so Burin's time includes indexing, projecting and simplifying. */
async function renderWithBurin(engine, { features, style, view }) {
  const scene = new Scene([new Layer(features, style)], { background: 'white' });
  const { bytes } = await renderImage(engine, scene, { view });
  return bytes;
}

/** Races the two on one workload, and gives a row of the table. */
async function measureWorkload(engine, name, workload) {
  const { mapnikSource, mapnikSymbolizers, view } = workload;
  const { burin, mapnik } = await race({
    burin: () => renderWithBurin(engine, workload),
    mapnik: createMapnikRenderer(mapnikSource, mapnikSymbolizers, { ...SIZE, ...view }),
  });

  const percent = percentDifferent(name, { burin: burin.result, mapnik: mapnik.result });
  check(
    percent <= MAX_PERCENT_DIFFERENT,
    `${name}: the two pictures differ in ${percent.toFixed(2)}% of their pixels`,
  );

  const speedUp = mapnik.ms / burin.ms;
  const sizeRatio = burin.result.length / mapnik.result.length;
  return {
    Work: name,
    'Burin ms': burin.ms.toFixed(0),
    'Mapnik ms': mapnik.ms.toFixed(0),
    Speed: `${speedUp.toFixed(1)}×`,
    Bytes: `${sizeRatio.toFixed(2)}×`,
    'Pixels that differ': `${percent.toFixed(2)}%`,
  };
}

function printDotsMemory() {
  const { peakMegabytes } = measureScript(join(import.meta.dirname, 'dots-memory.js'));
  console.log(
    `The million dots take ${peakMegabytes.toFixed(0)} MB at the peak, for the whole process.\n`,
  );
}

/** Prints a row for each workload, and then the memory that the dots take. */
export async function run() {
  const engine = new RenderEngine(new Sizing(SIZE), standardRenderers);
  const rows = [];
  for (const [name, loadWorkload] of Object.entries(WORKLOADS)) {
    const row = await measureWorkload(engine, name, loadWorkload());
    rows.push(row);
  }
  printTable(rows);
  printDotsMemory();
}
