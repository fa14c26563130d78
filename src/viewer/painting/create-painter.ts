import type { Painter } from './painter.js';

const WEBGL_OPTIONS: WebGLContextAttributes = { antialias: false, depth: false, stencil: true };

/**
 * Makes a painter, with a new canvas of the container's size. The painters are imported on demand,
 * so that importing the viewer needs no browser.
 */
export async function createPainter(
  container: HTMLElement,
  surface: 'webgl' | 'canvas',
): Promise<Painter> {
  const canvas = container.ownerDocument.createElement('canvas');
  canvas.width = toDevicePixels(container.clientWidth);
  canvas.height = toDevicePixels(container.clientHeight);
  canvas.style.display = 'block';

  const gl = surface === 'webgl' ? canvas.getContext('webgl2', WEBGL_OPTIONS) : null;
  if (gl) {
    const { WebGLPainter } = await import('./webgl-painter.js');
    return WebGLPainter.create(canvas, gl);
  }

  const { CanvasPainter } = await import('./canvas-painter.js');
  return new CanvasPainter(canvas);
}

function toDevicePixels(lengthPx: number): number {
  return Math.max(1, Math.round(lengthPx * devicePixelRatio));
}
