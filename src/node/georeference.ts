import type { View } from '../geometry/view.js';
import type { Georeference } from './render-options.js';

/** There is none on a plane, or in a projection that is made of several. */
export function georeferenceOf({
  projection: { grid },
  transform,
  pixelRatio,
}: View): Georeference | undefined {
  if (!grid) return undefined;
  const toSheet = transform.inverse();
  const [x, y] = [toSheet.apply(0.5 / pixelRatio, 0.5 / pixelRatio)].flatMap((corner) =>
    grid.fromSheet(corner.x, corner.y),
  );
  const unit = (grid.fromSheet(1, 0)[0] - grid.fromSheet(0, 0)[0]) / pixelRatio;
  const terms = [toSheet.a * unit, -toSheet.b * unit, -toSheet.b * unit, -toSheet.a * unit, x, y];
  return {
    worldFile: terms.map((term) => `${(term || 0).toFixed(12)}\n`).join(''),
    crs: grid.crs,
    wkt: grid.wkt,
  };
}
