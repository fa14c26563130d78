import type { Bounds } from '../../features/bounds.js';
import { LineFeature } from '../../features/line-feature.js';
import { Layer } from '../engine/layer.js';
import { WORLD_SIZE } from '../geometry/mercator.js';
import type { View } from '../geometry/view.js';
import { MemorySource } from '../sources/memory-source.js';
import { type Batch, Source } from '../sources/source.js';
import type { Stroke } from '../style/style.js';

/** Round spacings to choose from, in degrees, from the widest to the finest. */
const ROUND_STEPS_DEGREES = [
  ...[30, 15, 10, 5, 2, 1],
  ...[30, 15, 10, 5, 2, 1].map((arcMinutes) => arcMinutes / 60),
  ...[30, 10, 5, 1].map((arcSeconds) => arcSeconds / 3600),
];
/** When the spacing is chosen for the zoom, lines are at least this far apart on the equator. */
const MIN_GAP_PX = 70;
/** The most meridians, and the most parallels, in one view. */
const MAX_LINES = 1000;
/** A parallel is made in quarters, so that no edge is long enough to look like a jump. */
const PARALLEL_LONGITUDES = [-180, -90, 0, 90, 180];
/** The meridian at 180° is the one at -180°, and must not be drawn twice. */
const JUST_WEST_OF_180 = 180 - 1e-9;

/**
 * Makes a layer of meridians and parallels, `stepDegrees` apart. By default the spacing is a round
 * number that suits the zoom, and the stroke is a translucent grey, 0.5 CSS pixels wide.
 */
export function graticule({
  stepDegrees,
  stroke = { color: 'rgb(70 90 110 / 35%)', width: 0.5 },
}: { stepDegrees?: number; stroke?: Stroke } = {}): Layer<LineFeature> {
  const isValidStep = stepDegrees === undefined || (stepDegrees > 0 && stepDegrees <= 180);
  if (!isValidStep) {
    throw new RangeError(`stepDegrees must be above 0 and at most 180, not ${stepDegrees}`);
  }

  const source = new GraticuleSource(stepDegrees);
  return new Layer(source, { stroke }, { name: 'graticule', role: 'basemap' });
}

/** A source that stores no lines, but makes the ones that each view needs. */
class GraticuleSource extends Source<LineFeature> {
  readonly space = 'lonlat';
  /** One sample line is enough for the engine to learn how far the stroke reaches. */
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

  /** A graticule is everywhere, so it gives a view nothing to fit to. */
  extents(): Bounds[] {
    return [];
  }

  query(view: View, marginPx: number): Promise<Batch<LineFeature>[]> {
    const step = this.stepDegrees ?? chooseStep(view.zoom);
    const [west, south, east, north] = view.bounds(marginPx);
    const lines = [...meridiansBetween(west, east, step), ...parallelsBetween(south, north, step)];
    return new MemorySource(lines).query(view, marginPx);
  }
}

/** The finest round spacing, in degrees, that does not crowd the lines at a zoom. */
function chooseStep(zoom: number): number {
  const gapPx = (degrees: number): number => (degrees / 360) * WORLD_SIZE * 2 ** zoom;
  const finestStep = ROUND_STEPS_DEGREES.findLast((degrees) => gapPx(degrees) >= MIN_GAP_PX);
  return finestStep ?? ROUND_STEPS_DEGREES[0];
}

function meridiansBetween(west: number, east: number, step: number): LineFeature[] {
  const showsWholeWorld = east - west >= 360;
  const longitudes = showsWholeWorld
    ? multiplesBetween(-180, JUST_WEST_OF_180, step)
    : multiplesBetween(west, east, step);
  return longitudes.map(meridianAt);
}

function parallelsBetween(south: number, north: number, step: number): LineFeature[] {
  const latitudes = multiplesBetween(south, north, step);
  const withoutPoles = latitudes.filter((lat) => Math.abs(lat) < 90);
  return withoutPoles.map(parallelAt);
}

function meridianAt(lon: number): LineFeature {
  return new LineFeature([
    [lon, -90],
    [lon, 90],
  ]);
}

function parallelAt(lat: number): LineFeature {
  const positions = PARALLEL_LONGITUDES.map((lon) => [lon, lat]);
  return new LineFeature(positions);
}

/** The multiples of `step` from `min` to `max` inclusive, or the first `MAX_LINES` of them. */
function multiplesBetween(min: number, max: number, step: number): number[] {
  const first = Math.ceil(min / step);
  const last = Math.floor(max / step);
  const count = Math.min(MAX_LINES, last - first + 1);
  return Array.from({ length: count }, (_, i) => step * (first + i));
}
