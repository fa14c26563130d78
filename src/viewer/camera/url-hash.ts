import type { Events } from '../events.js';
import type { CameraView } from '../viewer-options.js';

/** Keeps a viewer's view and the page's URL alike, both ways. */
export function followHash(
  viewer: { setView(view: CameraView): void },
  window: Window,
  events: Events,
  signal: AbortSignal,
): void {
  const follow = (): void => {
    const view = viewInHash(window.location.hash);
    try {
      if (view) viewer.setView(view);
    } catch (error) {
      events.warning(`ignored the view in the URL: ${(error as Error).message}`);
    }
  };
  window.addEventListener('hashchange', follow, { signal });
  events.on('moveend', (view) =>
    window.history.replaceState(
      window.history.state,
      '',
      new URL(hashOf(view), window.location.href),
    ),
  );
  follow();
}

/** Reads "#zoom/latitude/longitude/bearing", as MapLibre and OpenStreetMap write it. The bearing may be left out. */
function viewInHash(hash: string): CameraView | undefined {
  const [zoom, lat, lon, bearing = 0] = hash
    .slice(1)
    .split('/')
    .map((part) => (part === '' ? NaN : Number(part)));
  return Number.isFinite(zoom + lat + lon + bearing)
    ? { center: [lon, lat], zoom, bearing }
    : undefined;
}

function hashOf({ center: [lon, lat], zoom, bearing }: CameraView): string {
  const digits = Math.max(0, Math.min(12, Math.ceil(0.302 * zoom + 1)));
  const parts = [zoom.toFixed(2), lat.toFixed(digits), lon.toFixed(digits), bearing.toFixed(1)].map(
    Number,
  );
  return `#${parts.slice(0, parts[3] === 0 ? 3 : 4).join('/')}`;
}
