import type { Position } from '../../features/position.js';
import { MERCATOR } from '../geometry/mercator.js';
import { PLANE } from '../geometry/plane.js';
import type { Projection } from '../geometry/projection.js';
import { ViewError } from '../geometry/view-error.js';

const WEB_MERCATOR_NAME = /^((web)?mercator|(epsg:)?(3857|900913))$/;

/**
 * Loads the projection that a name, an EPSG code, a PROJ string or WKT stands for. The code for
 * curved projections is imported only when one is asked for.
 *
 * `getCenter` is called only if the projection depends on where the view is: a globe is turned to
 * face that position, and a polar map that names no pole takes the nearer one.
 */
export async function loadProjection(name: string, getCenter: () => Position): Promise<Projection> {
  if (typeof name !== 'string') {
    throw new TypeError("a view's projection must be a name, an EPSG code or a PROJ string");
  }

  const normalizedName = name.toLowerCase().replace(/[\s_-]/g, '');
  if (normalizedName === 'plane') return PLANE;
  if (WEB_MERCATOR_NAME.test(normalizedName)) return MERCATOR;

  const { createNamedProjection } = await import('./named-projection.js');
  const namedProjection = createNamedProjection(normalizedName, getCenter);
  if (namedProjection) return namedProjection;

  const { loadCrsProjection } = await import('./crs-projection.js');
  return loadCrsProjection(name).catch((cause: Error) => {
    throw new ViewError(cause.message, { cause });
  });
}
