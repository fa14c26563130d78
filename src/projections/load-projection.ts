import type { Position } from '../../features/position.js';
import { ViewError } from '../geometry/camera.js';
import { MERCATOR } from '../geometry/mercator.js';
import { PLANE } from '../geometry/plane.js';
import type { Projection } from '../geometry/projection.js';

/** The projection that a name, an EPSG code, a PROJ string or WKT stands for. A globe is turned to face `middle`. */
export async function loadProjection(name: string, middle: () => Position): Promise<Projection> {
  if (typeof name !== 'string')
    throw new TypeError("a view's projection must be a name, an EPSG code or a PROJ string");
  const bare = name.toLowerCase().replace(/[\s_-]/g, '');
  if (bare === 'plane') return PLANE;
  if (/^((web)?mercator|(epsg:)?(3857|900913))$/.test(bare)) return MERCATOR;
  return (
    (await import('./named.js')).namedProjection(bare, middle) ??
    (await import('./grid-projection.js'))
      .gridProjection(name)
      .catch((cause: Error) => Promise.reject(new ViewError(cause.message, { cause })))
  );
}
