import type { Position } from '../../features/position.js';

/** Where a viewer is looking. */
export interface CameraView {
  center: Position;
  zoom: number;
  bearing: number;
}

/** Reads "#zoom/latitude/longitude/bearing", as MapLibre and OpenStreetMap write it. The bearing may be left out. */
export function viewInHash(hash: string): CameraView | undefined {
  const [zoom, lat, lon, bearing = 0] = hash.slice(1).split('/').map((part) => (part === '' ? NaN : Number(part)));
  return Number.isFinite(zoom + lat + lon + bearing) ? { center: [lon, lat], zoom, bearing } : undefined;
}

export function hashOf({ center: [lon, lat], zoom, bearing }: CameraView): string {
  const digits = Math.max(0, Math.min(12, Math.ceil(0.302 * zoom + 1)));
  const parts = [zoom.toFixed(2), lat.toFixed(digits), lon.toFixed(digits), bearing.toFixed(1)].map(Number);
  return `#${parts.slice(0, parts[3] === 0 ? 3 : 4).join('/')}`;
}
