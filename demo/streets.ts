import type { Bounds, Scene } from 'burin';
import { loadStyle } from 'burin/viewer';

/** The demo has tiles of one zoom level, for a part of Chicago. */
export const STREET_MIN_ZOOM = 13;
export const STREET_BOUNDS: Bounds = [-87.802, 41.771, -87.584, 41.967];

/** Any MapLibre style becomes a scene, which a viewer or `renderImage` can draw. */
export function loadStreetsScene(): Promise<Scene> {
  return loadStyle('demo/streets.json');
}
