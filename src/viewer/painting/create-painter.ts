import type { Painter } from './painter.js';

const WEBGL_OPTIONS: WebGLContextAttributes = { antialias: false, depth: false, stencil: true };
/** Browsers allow a page 8 to 16 WebGL contexts. Maps past this many draw on a 2D canvas. */
const MAX_WEBGL_MAPS = 8;
/** It marks the elements of the maps that have a context, so that they can be counted. */
const WEBGL_ATTRIBUTE = 'data-burin-webgl';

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

  container.removeAttribute(WEBGL_ATTRIBUTE);
  const webGLMaps = container.ownerDocument.querySelectorAll(`[${WEBGL_ATTRIBUTE}]`);
  const usesWebGL = surface === 'webgl' && webGLMaps.length < MAX_WEBGL_MAPS;
  const gl = usesWebGL ? canvas.getContext('webgl2', WEBGL_OPTIONS) : null;
  if (gl) {
    container.setAttribute(WEBGL_ATTRIBUTE, '');
    const { WebGLPainter } = await import('./webgl-painter.js');
    return WebGLPainter.create(canvas, gl);
  }

  const { CanvasPainter } = await import('./canvas-painter.js');
  return new CanvasPainter(canvas);
}

function toDevicePixels(lengthPx: number): number {
  return Math.max(1, Math.round(lengthPx * devicePixelRatio));
}
