import type * as HarfBuzz from 'harfbuzzjs';
import type { Bitmap } from '../../../features/bitmap.js';
import type { Box } from '../../geometry/box.js';
import { Shape } from '../../geometry/shape.js';
import { toPolygon } from '../glyph-outlines.js';
import {
  type GradientShape,
  gradientShader,
  linearShape,
  premultiply,
  radialShape,
  sweepShape,
} from './gradients.js';
import { PaintCanvas } from './paint-canvas.js';

/** `toPolygon` turns y downwards, and this turns it back. */
const FLIP_Y = { xx: 1, yx: 0, xy: 0, yy: -1, dx: 0, dy: 0 };

/** Paints the glyphs of a COLR version 1 font. HarfBuzz walks each glyph, and calls back. */
export class GlyphPainter {
  private readonly callbacks: HarfBuzz.PaintFuncs;

  constructor(
    private readonly harfBuzz: typeof HarfBuzz,
    private readonly font: HarfBuzz.Font,
  ) {
    this.callbacks = new harfBuzz.PaintFuncs();
    this.listenForStacks();
    this.listenForPaints();
  }

  /** Paints the part of a glyph that is in `box`, which is in pixels from the glyph's origin. */
  paint(glyphId: number, box: Box, pixelsPerUnit: number): Bitmap {
    const toPixels = {
      xx: pixelsPerUnit,
      yx: 0,
      xy: 0,
      yy: -pixelsPerUnit,
      dx: -box.left,
      dy: -box.top,
    };
    const canvas = new PaintCanvas(box.right - box.left, box.bottom - box.top, toPixels);
    this.font.paintGlyph(glyphId, this.callbacks, canvas);
    return canvas.toBitmap();
  }

  private listenForStacks(): void {
    const { callbacks } = this;
    const modes = this.harfBuzz.PaintCompositeMode;
    const modeNames = Object.keys(modes) as (keyof typeof modes)[];

    callbacks.setPushTransformFunc((xx, yx, xy, yy, dx, dy, data) => {
      canvasOf(data).pushTransform({ xx, yx, xy, yy, dx, dy });
    });
    callbacks.setPopTransformFunc((data) => canvasOf(data).popTransform());

    callbacks.setPushClipGlyphFunc((glyphId, _font, data) => {
      const canvas = canvasOf(data);
      canvas.pushTransform(FLIP_Y);
      canvas.pushClip(toPolygon(this.font.glyphToJson(glyphId), 1));
      canvas.popTransform();
    });
    callbacks.setPushClipRectangleFunc((minX, minY, maxX, maxY, data) => {
      const ring = [minX, minY, maxX, minY, maxX, maxY, minX, maxY, minX, minY];
      canvasOf(data).pushClip(Shape.of([ring], { isClosed: true }));
    });
    callbacks.setPopClipFunc((data) => canvasOf(data).popClip());

    callbacks.setPushGroupFunc((data) => canvasOf(data).pushGroup());
    callbacks.setPopGroupFunc((mode, data) => {
      const modeName = modeNames.find((name) => modes[name] === mode);
      canvasOf(data).popGroup(modeName ?? 'SRC_OVER');
    });
  }

  private listenForPaints(): void {
    const { callbacks } = this;

    callbacks.setColorFunc((_isForeground, color, data) => {
      const premultiplied = premultiply(color);
      canvasOf(data).paint(() => premultiplied);
    });
    callbacks.setLinearGradientFunc((colors, x0, y0, x1, y1, x2, y2, data) => {
      const shape = linearShape({ x: x0, y: y0 }, { x: x1, y: y1 }, { x: x2, y: y2 });
      paintGradient(data, colors, shape);
    });
    callbacks.setRadialGradientFunc((colors, x0, y0, r0, x1, y1, r1, data) => {
      const shape = radialShape({ x: x0, y: y0, radius: r0 }, { x: x1, y: y1, radius: r1 });
      paintGradient(data, colors, shape);
    });
    callbacks.setSweepGradientFunc((colors, x, y, startRadians, endRadians, data) => {
      paintGradient(data, colors, sweepShape({ x, y }, startRadians, endRadians));
    });
  }
}

/** HarfBuzz hands each callback the value that `paintGlyph` was given. */
function canvasOf(data: unknown): PaintCanvas {
  return data as PaintCanvas;
}

function paintGradient(data: unknown, colors: HarfBuzz.ColorLine, shape: GradientShape): void {
  canvasOf(data).paint(gradientShader(colors, shape));
}
