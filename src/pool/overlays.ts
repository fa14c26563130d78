import type { Bitmap } from '../../features/bitmap.js';
import { LineFeature } from '../../features/line-feature.js';
import { MarkerFeature } from '../../features/marker-feature.js';
import { PolygonFeature } from '../../features/polygon-feature.js';
import type { Position } from '../../features/position.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Layer } from '../engine/layer.js';
import type { RendererRegistry } from '../engine/renderer-registry.js';
import { readData } from '../formats/read-data.js';
import { imageLoader } from '../node/images.js';
import { DEFAULT_STYLE, simpleStyle } from '../style/simple-style.js';
import type { Style } from '../style/style.js';
import type { ImageJob, OverlayMarker, OverlayPath } from './jobs.js';

/** What a request puts on top of a map. */
export interface Overlay {
  /** From the bottom up: GeoJSON, paths, markers. Empty layers are left out. */
  readonly layers: Layer[];
  readonly warnings: string[];
}

/** Polygons are translucent by default, so that the map shows through. */
const GEOJSON_STYLE = { ...DEFAULT_STYLE, fill: { ...DEFAULT_STYLE.fill, opacity: 0.6 } };

/** An icon may be a long data URL, of which an error quotes only the start. */
const MAX_QUOTED_ICON_LENGTH = 80;

/** The end of a reader's error message, from the first clause that names a command-line flag. */
const ADVICE_ABOUT_FLAGS = /[.;] [^.;]*--[a-z].*$/s;

export async function buildOverlay(
  { geojson, paths = [], markers = [] }: ImageJob,
  registry: RendererRegistry,
  allow: readonly string[],
): Promise<Overlay> {
  const { features, warnings } = await readGeoJSON(geojson, registry);
  const icons = await loadIcons(markers, allow);
  const markerFeatures = markers.map((marker) => buildMarkerFeature(marker, icons));

  const layers = [
    new Layer(features, simpleStyle(GEOJSON_STYLE), { name: 'geojson' }),
    new Layer(paths.flatMap(buildPathFeatures), styleFromProperties, { name: 'paths' }),
    new Layer(markerFeatures, styleFromProperties, { name: 'markers' }),
  ];
  return { layers: layers.filter(({ source }) => source.known.length > 0), warnings };
}

async function readGeoJSON(
  geojson: unknown,
  registry: RendererRegistry,
): Promise<{ features: readonly AnyFeature[]; warnings: string[] }> {
  if (geojson === undefined) return { features: [], warnings: [] };

  const bytes = new TextEncoder().encode(JSON.stringify(geojson));
  try {
    return await readData([{ name: 'geojson', bytes }], registry);
  } catch (cause) {
    // The reader suggests flags such as --swap-axes, which an HTTP client cannot give.
    const advice = '; positions must be longitude, then latitude';
    throw new Error((cause as Error).message.replace(ADVICE_ABOUT_FLAGS, advice), { cause });
  }
}

/** Loads each distinct icon once. The result is keyed by the icon's path or URL. */
async function loadIcons(
  markers: readonly OverlayMarker[],
  allow: readonly string[],
): Promise<Map<string, Bitmap>> {
  const loadImage = imageLoader(allow);
  const icons = new Map<string, Bitmap>();
  for (const { icon } of markers) {
    if (icon === undefined || icons.has(icon)) continue;
    try {
      icons.set(icon, await loadImage(icon));
    } catch (cause) {
      const name = JSON.stringify(icon.slice(0, MAX_QUOTED_ICON_LENGTH));
      throw new Error(`the marker ${name}: ${(cause as Error).message}`, { cause });
    }
  }
  return icons;
}

function buildMarkerFeature(
  { position, icon, scale, offset }: OverlayMarker,
  icons: ReadonlyMap<string, Bitmap>,
): AnyFeature {
  const style: Style = {
    dot: { ...DEFAULT_STYLE.dot, radius: DEFAULT_STYLE.dot.radius * scale },
    icon: { scale, offset, anchor: 'bottom' },
  };
  const image = icon === undefined ? undefined : icons.get(icon);
  return new MarkerFeature(position, { style }, { image });
}

/** One feature for the path's fill, if it has one, and then one for each stroke. */
function buildPathFeatures({ positions, fill, strokes }: OverlayPath): AnyFeature[] {
  const features: AnyFeature[] = [];
  if (fill !== undefined) {
    features.push(new PolygonFeature([positions], { style: { fill: { color: fill } } }));
  }

  // A closed path is stroked as a polygon, so that its ends meet in a join and have no caps.
  const isClosed = isRing(positions);
  for (const stroke of strokes) {
    const properties = { style: { stroke } };
    const feature = isClosed
      ? new PolygonFeature([positions], properties)
      : new LineFeature(positions, properties);
    features.push(feature);
  }
  return features;
}

function isRing(positions: readonly Position[]): boolean {
  return positions.length > 3 && positions[0].join() === positions.at(-1)!.join();
}

/** The features of paths and markers each carry their own style. */
function styleFromProperties({ properties }: AnyFeature): Style {
  return (properties as { style: Style }).style;
}
