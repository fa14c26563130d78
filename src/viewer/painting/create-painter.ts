import type { Painter } from './painter.js';

/** A painter on a new canvas. Its code is loaded only now, so that importing the viewer needs no browser. */
export async function createPainter(
  holder: HTMLElement,
  surface: 'webgl' | 'canvas',
): Promise<Painter> {
  const [width, height] = [holder.clientWidth, holder.clientHeight].map((side) =>
    Math.max(1, Math.round(side * devicePixelRatio)),
  );
  const canvas = Object.assign(holder.ownerDocument.createElement('canvas'), { width, height });
  canvas.style.display = 'block';
  const context =
    surface === 'webgl'
      ? canvas.getContext('webgl2', { antialias: false, depth: false, stencil: true })
      : null;
  if (context) return (await import('./webgl-painter.js')).WebGLPainter.create(canvas, context);
  return new (await import('./canvas-painter.js')).CanvasPainter(canvas);
}
