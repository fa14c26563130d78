import { Path } from 'burin';
import { expect, test } from 'vitest';
import { RasterSurface } from '../../src/surfaces/raster/raster-surface.js';
import { SurfaceStore } from '../../src/surfaces/raster/surface-store.js';

/** Draws a triangle that reaches across a surface, and returns the pixels as text. */
function drawTriangle(surface, sizePx) {
  const triangle = Path.polygon([
    { x: 1.3, y: 2 },
    { x: sizePx, y: 5.5 },
    { x: 7, y: sizePx - 0.4 },
  ]);
  surface.clear('gold');
  surface.group({ opacity: 0.5 }, () => surface.fill(triangle, { color: 'navy' }));
  surface.stroke(triangle, { color: 'red', width: 3 });
  return Buffer.from(surface.read().data).toString('base64');
}

test('a surface on memory that other sizes have used draws as a fresh one does', () => {
  const store = new SurfaceStore();

  // These are more sizes than the store keeps, so it has to use its memory again.
  for (const sizePx of [90, 13, 64, 31, 22, 77, 13, 90, 45]) {
    const stored = store.surfaceFor(sizePx, sizePx + 1, 1);
    const fresh = new RasterSurface(sizePx, sizePx + 1, 1);

    expect(drawTriangle(stored, sizePx)).toBe(drawTriangle(fresh, sizePx));
  }
});
