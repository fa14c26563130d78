import type { Painter } from './painter.js';

/** A painter on a new canvas. Its code is loaded only now, so that importing the viewer needs no browser. */
export async function createPainter(document: Document, surface: 'webgl' | 'canvas'): Promise<Painter> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 });
  canvas.style.display = 'block';
  const context = surface === 'webgl' ? canvas.getContext('webgl2', { antialias: false, depth: false, stencil: true }) : null;
  if (context) return (await import('./webgl-painter.js')).WebGLPainter.create(canvas, context);
  return new (await import('./canvas-painter.js')).CanvasPainter(canvas);
}
