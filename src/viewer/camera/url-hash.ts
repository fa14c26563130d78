import { clamp } from '../../geometry/clamp.js';
import type { Events } from '../events.js';
import type { CameraView } from '../viewer-options.js';

/** About log10(2): each zoom level halves a pixel, and so needs this many more decimals. */
const DECIMALS_PER_ZOOM = 0.302;
const MAX_DECIMALS = 12;

/** Keeps a viewer's view and the hash of the page's URL the same, whichever of them changes. */
export function syncViewWithHash(
  viewer: { setView(view: CameraView): void },
  window: Window,
  events: Events,
  signal: AbortSignal,
): void {
  const readHash = (): void => {
    const view = parseHash(window.location.hash);
    if (!view) return;
    try {
      viewer.setView(view);
    } catch (error) {
      events.emitWarning(`ignored the view in the URL: ${(error as Error).message}`);
    }
  };
  const writeHash = (view: CameraView): void => {
    const url = new URL(formatHash(view), window.location.href);
    window.history.replaceState(window.history.state, '', url);
  };

  window.addEventListener('hashchange', readHash, { signal });
  events.on('moveend', writeHash);
  readHash();
}

/**
 * Reads "#zoom/latitude/longitude/bearing", as MapLibre and OpenStreetMap write it. The bearing
 * may be left out.
 */
function parseHash(hash: string): CameraView | undefined {
  const parts = hash.slice(1).split('/');
  const [zoom, lat, lon, bearing = 0] = parts.map((part) => (part === '' ? NaN : Number(part)));
  const areAllNumbers = Number.isFinite(zoom + lat + lon + bearing);
  return areAllNumbers ? { center: [lon, lat], zoom, bearing } : undefined;
}

function formatHash({ center: [lon, lat], zoom, bearing }: CameraView): string {
  const decimals = clamp(Math.ceil(DECIMALS_PER_ZOOM * zoom + 1), 0, MAX_DECIMALS);
  const parts = [roundTo(zoom, 2), roundTo(lat, decimals), roundTo(lon, decimals)];

  const roundedBearing = roundTo(bearing, 1);
  if (roundedBearing !== 0) parts.push(roundedBearing);
  return `#${parts.join('/')}`;
}

function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
