import type { View } from '../geometry/view.js';
import type { Georeference } from './render-options.js';

const WORLD_FILE_DECIMALS = 12;

/**
 * Works out where the image of a view lies on the Earth. Returns undefined on a plane, and in a
 * projection that is made of several.
 */
export function georeferenceView(view: View): Georeference | undefined {
  const { projection, transform, pixelRatio } = view;
  const { georeferencing: grid } = projection;
  if (!grid) return undefined;

  // A world file locates the centre of the top left device pixel, not its corner.
  const pixelToWorld = transform.inverse();
  const firstPixel = pixelToWorld.apply(0.5 / pixelRatio, 0.5 / pixelRatio);
  const [firstPixelX, firstPixelY] = grid.fromWorld(firstPixel.x, firstPixel.y);

  const crsUnitsPerWorldUnit = grid.fromWorld(1, 0)[0] - grid.fromWorld(0, 0)[0];
  const scale = crsUnitsPerWorldUnit / pixelRatio;
  // World space has y pointing down, and a coordinate reference system has it pointing up.
  const xPerColumn = pixelToWorld.a * scale;
  const yPerColumn = -pixelToWorld.b * scale;
  // A view only scales and rotates, so a step down is a step to the right, turned by 90°.
  const xPerRow = yPerColumn;
  const yPerRow = -xPerColumn;

  const terms = [xPerColumn, yPerColumn, xPerRow, yPerRow, firstPixelX, firstPixelY];
  return { worldFile: terms.map(formatLine).join(''), crs: grid.crs, wkt: grid.wkt };
}

/** Writes one line of a world file. NaN is written as 0. */
function formatLine(term: number): string {
  return `${(term || 0).toFixed(WORLD_FILE_DECIMALS)}\n`;
}
