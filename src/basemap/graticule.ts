import { LineFeature } from '../../features/line-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Bounds } from '../../features/position.js';
import { Layer } from '../engine/layer.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import { GLOBE } from '../geometry/projection.js';
import type { View } from '../geometry/view.js';
import { MemorySource } from '../sources/memory-source.js';
import { type Batch, Source } from '../sources/source.js';
import type { Stroke, Style } from '../style/style.js';

const STEPS = [
  30,
  15,
  10,
  5,
  2,
  1,
  30 / 60,
  15 / 60,
  10 / 60,
  5 / 60,
  2 / 60,
  1 / 60,
  30 / 3600,
  10 / 3600,
  5 / 3600,
  1 / 3600,
];
/** By default, lines are at least this far apart on the equator. */
const MIN_GAP_PX = 70;
const MAX_LINES = 1000;

class GraticuleSource extends Source<LineFeature> {
  readonly space = 'lonlat';
  readonly known = [
    new LineFeature([
      [0, 0],
      [0, 1],
    ]),
  ];
  override readonly isPickable = false;

  constructor(private readonly stepDegrees: number | undefined) {
    super();
  }

  extents(): Bounds[] {
    return [];
  }

  query(view: View, marginPx: number): Promise<Batch<LineFeature>[]> {
    const step =
      this.stepDegrees ??
      STEPS.findLast((degrees) => (degrees / 360) * WORLD_SIZE * 2 ** view.zoom >= MIN_GAP_PX) ??
      STEPS[0];
    const multiples = (from: number, to: number): number[] =>
      Array.from(
        { length: Math.min(MAX_LINES, Math.floor(to / step) - Math.ceil(from / step) + 1) },
        (_, i) => step * (Math.ceil(from / step) + i),
      );
    const [west, south, east, north] = view.bounds(marginPx);
    const meridians = (
      east - west >= 360 ? multiples(-180, 180 - 1e-9) : multiples(west, east)
    ).map((lon) => [
      [lon, -90],
      [lon, 90],
    ]);
    const parallels = multiples(south, north)
      .filter((lat) => Math.abs(lat) < 90)
      .map((lat) => [-180, -90, 0, 90, 180].map((lon) => [lon, lat]));
    return new MemorySource(
      [...meridians, ...parallels].map((line) => new LineFeature(line)),
    ).query(view, marginPx);
  }
}

/** Meridians and parallels. By default they are thin and grey, and as far apart as suits the zoom. */
export function graticule({
  stepDegrees,
  stroke = { color: 'rgb(70 90 110 / 35%)', width: 0.5 },
}: { stepDegrees?: number; stroke?: Stroke } = {}): Layer<LineFeature> {
  if (stepDegrees !== undefined && !(stepDegrees > 0 && stepDegrees <= 180))
    throw new RangeError(`stepDegrees must be above 0 and at most 180, not ${stepDegrees}`);
  return new Layer(
    new GraticuleSource(stepDegrees),
    { stroke },
    { name: 'graticule', role: 'basemap' },
  );
}

/** All of the Earth that the projection shows, as one polygon: to outline, or to fill as the sea. Web Mercator has no outline. */
export function globe(
  style: Style = { stroke: { color: '#46596b', width: 1 } },
): Layer<PolygonFeature> {
  return new Layer([new PolygonFeature(GLOBE)], style, { name: 'globe', role: 'basemap' });
}
