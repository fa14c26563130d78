import type { Bitmap } from '../../features/bitmap.js';
import { Path } from '../geometry/path.js';
import type { Box, Pixel } from '../geometry/pixel.js';
import { Shape } from '../geometry/shape.js';
import { IDENTITY, type Transform } from '../geometry/transform.js';
import type { GlyphSource } from '../style/font.js';
import type { Halo } from '../style/label.js';
import type { Color, Dot, Fill, ImagePaint, Stroke } from '../style/style.js';

export interface GroupOptions {
  /** From 0 to 1, for the group as a whole: its parts do not show through each other. Default 1. */
  readonly opacity?: number;
  /** Only what is inside this path shows. */
  readonly clip?: Path;
}

/** @internal */
export interface Group extends GroupOptions {
  /** Set for the group that holds a layer. */
  readonly layerName?: string;
  /** Only the pixels whose centres are within these corners are drawn, so tiles meet with no seam. */
  readonly tile?: Corners;
}

/** Where an image's top left, top right, bottom right and bottom left corners go. */
export type Corners = readonly Pixel[];

export interface ImageOptions extends ImagePaint {
  /** The point at which the image is fixed to the map, if it is a symbol that keeps its size while a viewer zooms. */
  readonly anchor?: Pixel;
  /** @internal The part of the image to draw, with hard edges. */
  readonly within?: Corners;
  /** @internal Draws the image's alpha as a distance field: in one colour, fading in from `edge - fade` to `edge + fade`, and clear above `hollow`. */
  readonly field?: {
    readonly color: Color | undefined;
    readonly edge: number;
    readonly fade: number;
    readonly hollow?: number;
  };
}

/** @internal A label that has been placed. */
export interface Lettering {
  readonly anchor: Pixel;
  /** Around all of it. */
  readonly box: Box;
  /** Whether it turns with the map. */
  readonly turns: boolean;
  /** Draws it with the other calls, moved by `shift`. */
  paint(surface: Surface, shift: Pixel): void;
}

/** @internal A glyph from a font file. Its lengths are for a font size of `EM`, and `transform` takes them to pixels. */
export interface PlacedGlyph {
  readonly outline: Shape;
  readonly source: GlyphSource;
  /** Where its characters are in the label's text. */
  readonly index: number;
  readonly advance: number;
  readonly transform: Transform;
  readonly color?: Color;
}

/** @internal */
export interface GlyphInk {
  readonly color?: Color;
  readonly opacity?: number;
  readonly halo?: Halo;
  readonly isHaloOnly?: boolean;
}

/** What a renderer draws on. All lengths are CSS pixels. It is for calling: new methods may come, so do not implement it. */
export abstract class Surface {
  /** Fills the inside of a path. An open line is filled as if it were closed. */
  abstract fill(path: Path, fill: Fill): void;

  /** Draws along a path. Where it overlaps itself, it is blended once. */
  abstract stroke(path: Path, stroke: Stroke): void;

  abstract dot(center: Pixel, dot: Dot): void;

  /** Stretches an image over four corners, in perspective if they are not a parallelogram. */
  abstract image(image: Bitmap, corners: Corners, options?: ImageOptions): void;

  /** Treats all that `draw` draws as one. */
  group(options: GroupOptions, draw: () => void): void {
    this.openGroup(options);
    try {
      draw();
    } finally {
      this.closeGroup();
    }
  }

  /** @internal */
  text(lettering: Lettering): void {
    lettering.paint(this, { x: 0, y: 0 });
  }

  /** @internal Draws a label's glyphs over their halo. */
  glyphs(glyphs: readonly PlacedGlyph[], { color, opacity, halo, isHaloOnly }: GlyphInk): void {
    const inked = glyphs.filter(({ outline }) => outline.vertexCount > 0);
    const { width = 1, blur = 0 } = halo ?? {};
    if (halo && width + blur > 0)
      this.stroke(outlinesOf(inked), {
        color: halo.color,
        opacity,
        width: 2 * width + blur,
        blur,
        cap: 'round',
      });
    for (const glyph of isHaloOnly ? [] : inked)
      this.fill(new Path(glyph.outline, glyph.transform), { color: glyph.color ?? color, opacity });
  }

  /** @internal */
  abstract openGroup(group: Group): void;

  /** @internal */
  abstract closeGroup(): void;
}

/** @internal */
export function checkCorners(corners: Corners): Corners {
  if (corners.length !== 4) throw new RangeError(`an image needs 4 corners, not ${corners.length}`);
  return corners;
}

function outlinesOf(glyphs: readonly PlacedGlyph[]): Path {
  const pairs = new Float64Array(
    2 * glyphs.reduce((sum, { outline }) => sum + outline.vertexCount, 0),
  );
  const ends = [0];
  let at = 0;
  for (const {
    outline: { coordinates, offsets },
    transform: { a, b, dx, dy },
  } of glyphs) {
    for (let part = 1; part < offsets.length; part++) {
      for (let i = offsets[part - 1]; i < offsets[part]; i += 2) {
        pairs[at++] = a * coordinates[i] - b * coordinates[i + 1] + dx;
        pairs[at++] = b * coordinates[i] + a * coordinates[i + 1] + dy;
      }
      ends.push(at);
    }
  }
  return new Path(new Shape(pairs, ends, false), IDENTITY);
}
