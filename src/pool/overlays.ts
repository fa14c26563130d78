import type { Bitmap } from '../../features/bitmap.js';
import { LineFeature } from '../../features/line-feature.js';
import { MarkerFeature } from '../../features/marker-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { readData } from '../formats/read-data.js';
import { imageLoader } from '../node/images.js';
import { DEFAULT_STYLE, simpleStyle } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import type { ImageJob, OverlayPath } from './jobs.js';

/** So that the map shows through. */
const FILL_OPACITY = 0.6;

/** The layers for what a request puts on top of a map: its GeoJSON, then its paths, then its markers. */
export async function overlayLayers(
  { geojson, paths = [], markers = [] }: ImageJob,
  registry: RendererRegistry,
  allow: readonly string[],
): Promise<{ layers: Layer[]; warnings: string[] }> {
  const { features, warnings } =
    geojson === undefined
      ? { features: [], warnings: [] }
      : await readData(
          [{ name: 'geojson', bytes: new TextEncoder().encode(JSON.stringify(geojson)) }],
          registry,
        ).catch(withoutFlags);
  const load = imageLoader(allow);
  const icons = new Map<string | undefined, Bitmap>();
  for (const { icon } of markers) {
    if (icon !== undefined && !icons.has(icon))
      icons.set(
        icon,
        await load(icon).catch((cause: Error) =>
          Promise.reject(
            new Error(`the marker ${JSON.stringify(icon.slice(0, 80))}: ${cause.message}`, {
              cause,
            }),
          ),
        ),
      );
  }
  const pins = markers.map(
    ({ position, icon, scale, offset }) =>
      new MarkerFeature(
        position,
        {
          style: {
            dot: { ...DEFAULT_STYLE.dot, radius: DEFAULT_STYLE.dot.radius * scale },
            icon: { scale, offset, anchor: 'bottom' },
          } satisfies Style,
        },
        { image: icons.get(icon) },
      ),
  );
  const own = ({ properties }: AnyFeature): Style => (properties as { style: Style }).style;
  const layers = [
    new Layer(
      features,
      simpleStyle({ ...DEFAULT_STYLE, fill: { ...DEFAULT_STYLE.fill, opacity: FILL_OPACITY } }),
      { name: 'geojson' },
    ),
    new Layer(paths.flatMap(featuresOf), own, { name: 'paths' }),
    new Layer(pins, own, { name: 'markers' }),
  ];
  return { layers: layers.filter(({ source }) => source.known.length > 0), warnings };
}

function featuresOf({ positions, fill, strokes }: OverlayPath): AnyFeature[] {
  const isClosed =
    positions.length > 3 && positions[0].join() === positions[positions.length - 1].join();
  const inside =
    fill === undefined
      ? []
      : [new PolygonFeature([positions], { style: { fill: { color: fill } } })];
  return [
    ...inside,
    ...strokes.map((stroke) =>
      isClosed
        ? new PolygonFeature([positions], { style: { stroke } })
        : new LineFeature(positions, { style: { stroke } }),
    ),
  ];
}

/** A client has no flags to give. */
function withoutFlags(cause: Error): never {
  throw new Error(
    cause.message.replace(/[.;] [^.;]*--[a-z].*$/s, '; positions must be longitude, then latitude'),
    { cause },
  );
}
