import type { Bitmap } from '../../features/bitmap.js';
import { Path } from '../geometry/path.js';
import { type Box, cornersOf } from '../geometry/box.js';
import type { Pixel } from '../geometry/pixel.js';
import { Shape } from '../geometry/shape.js';
import { IDENTITY, type Transform } from '../geometry/transform.js';
import type { GlyphSource } from '../style/font.js';
import type { Halo } from '../style/label.js';
import type { Color, Dot, Fill, ImagePaint, Stroke } from '../style/style.js';
import { oneOf } from '../style/value-checks.js';

const checkBlend = oneOf('normal', 'multiply');

/** The effects that `Surface.group` applies to everything that is drawn in a group. */
export interface GroupOptions {
  /**
   * From 0 to 1. It applies to the group as a whole, so its parts do not show through each other.
   * Default 1.
   */
  readonly opacity?: number;
  /** Only what is inside this path shows. By default nothing is clipped. */
  readonly clip?: Path;
  /**
   * With `'multiply'`, the group darkens what is beneath it, as ink does. Inside another group or
   * a layer that has an opacity, a clip or a blend, it darkens only what that one holds. Default
   * `'normal'`.
   */
  readonly blend?: 'normal' | 'multiply';
}

/** @internal A group as the engine opens it, with options that renderers do not have. */
export interface Group extends GroupOptions {
  /** The name of the layer, if the group holds a whole layer. */
  readonly layerName?: string;
  /**
   * The corners of a source's tile. Only the pixels whose centres are inside it are drawn, so
   * tiles meet with no seam.
   */
  readonly tile?: Corners;
}

/** Where an image's top left, top right, bottom right and bottom left corners go. */
export type Corners = readonly Pixel[];

/** How `Surface.image` draws an image. */
export interface ImageOptions extends ImagePaint {
  /**
   * Makes the image a symbol, which keeps its size while a viewer zooms and is fixed to the map at
   * this point. By default the image scales with the map.
   */
  readonly anchor?: Pixel;
  /**
   * Draws just what is inside these corners, with hard edges. Where they lie beyond the image, its
   * outermost pixels are repeated. By default the image is drawn whole, with smooth edges.
   */
  readonly within?: Corners;
  /** @internal From `stamp`: the image's alpha is a distance field, to draw in one colour. */
  readonly field?: DistanceFieldPaint;
}

/** @internal How to draw a signed distance field. The numbers are field values, from 0 to 1. */
export interface DistanceFieldPaint {
  readonly color: Color | undefined;
  /** The value at the outline of what is drawn. */
  readonly edge: number;
  /** The colour fades in from `edge - fade` to `edge + fade`. */
  readonly fade: number;
  /** It fades out again around this value, which keeps a halo from showing through its glyph. */
  readonly hollow?: number;
}

/** @internal The bitmap of a label's glyph or icon. Its boxes are in units of its own. */
export interface Stamp {
  readonly bitmap: Bitmap;
  /** Where the whole bitmap lies. */
  readonly box: Box;
  /** The part of `box` that is drawn, with hard edges. By default all of it is. */
  readonly visibleBox?: Box;
  /** Whether the bitmap is shown pixel for pixel, and so should not be smoothed. */
  readonly isCrisp?: boolean;
  /** Whether the bitmap is sampled at its full size, however small it is drawn. */
  readonly skipsMipmaps?: boolean;
}

/** @internal The text, icon or halo of a placed label, ready to be drawn. */
export interface Lettering {
  /** The point at which it is fixed to the map. */
  readonly anchor: Pixel;
  /** A box around everything that it draws. */
  readonly box: Box;
  /** Whether it turns when the map is rotated. */
  readonly turns: boolean;
  /** Draws it through the surface's `glyphs` and `stamp` calls, moved by `shift`. */
  paint(surface: Surface, shift: Pixel): void;
}

/** @internal A glyph from a font file. Its lengths are for a font size of `EM`. */
export interface PlacedGlyph {
  readonly outline: Shape;
  /** SVG and PDF need it. Only the viewer, which makes neither, has glyphs that lack it. */
  readonly source: GlyphSource | undefined;
  /** The index of its first character in the label's text. */
  readonly index: number;
  readonly advance: number;
  /** From the glyph's units to pixels. */
  readonly transform: Transform;
  /** Whether an emoji or an image lies between it and the glyph before it. */
  readonly followsPicture?: boolean;
  /** Overrides the label's colour. */
  readonly color?: Color;
}

/** @internal How the glyphs of a label are painted. */
export interface GlyphInk {
  readonly color?: Color;
  readonly opacity?: number;
  readonly halo?: Halo;
  /** Draws the halo and leaves out the glyphs. */
  readonly isHaloOnly?: boolean;
}

/**
 * What a renderer draws on. All lengths are CSS pixels. Call a surface, but do not implement one:
 * later versions may add methods.
 */
export abstract class Surface {
  /** @internal It is set when a renderer opens a group that blends with what is under it. */
  hasBlended = false;

  /** Fills the inside of a path. An open line is filled as if it were closed. */
  abstract fill(path: Path, fill: Fill): void;

  /** Draws a line along a path. Where the line overlaps itself, it is blended only once. */
  abstract stroke(path: Path, stroke: Stroke): void;

  /** Draws a circle around `center`, with the radius, colour and outline that `dot` gives. */
  abstract dot(center: Pixel, dot: Dot): void;

  /** Stretches an image over four corners, in perspective if they are not a parallelogram. */
  abstract image(image: Bitmap, corners: Corners, options?: ImageOptions): void;

  /** Calls `draw`, and applies an opacity, a clip or a blend to all that it draws, as a whole. */
  group(options: GroupOptions, draw: () => void): void {
    const { blend = 'normal' } = options;
    checkBlend(blend, "a group's blend");
    if (blend !== 'normal') this.hasBlended = true;
    this.openGroup(options);
    try {
      draw();
    } finally {
      this.closeGroup();
    }
  }

  /** @internal Draws a part of a label. A surface overrides this to keep that part in one piece. */
  text(lettering: Lettering): void {
    lettering.paint(this, { x: 0, y: 0 });
  }

  /** @internal Draws a label's bitmap. A surface may override this with a quicker way. */
  stamp(stamp: Stamp, toPixels: Transform, opacity?: number, field?: DistanceFieldPaint): void {
    const { bitmap, box, visibleBox = box, isCrisp } = stamp;
    this.image(bitmap, transformCorners(box, toPixels), {
      opacity,
      within: transformCorners(visibleBox, toPixels),
      field,
      resampling: isCrisp ? 'nearest' : 'linear',
    });
  }

  /** @internal Draws a label's glyphs over their halo. */
  glyphs(glyphs: readonly PlacedGlyph[], { color, opacity, halo, isHaloOnly }: GlyphInk): void {
    const visibleGlyphs = glyphs.filter(({ outline }) => outline.vertexCount > 0);

    const { width = 1, blur = 0 } = halo ?? {};
    if (halo && width + blur > 0) {
      // The stroke is centred on the outlines, so only half of its width shows around them.
      this.stroke(joinOutlines(visibleGlyphs), {
        color: halo.color,
        opacity,
        width: 2 * width + blur,
        blur,
        cap: 'round',
      });
    }
    if (isHaloOnly) return;

    for (const glyph of visibleGlyphs) {
      const path = new Path(glyph.outline, glyph.transform);
      this.fill(path, { color: glyph.color ?? color, opacity });
    }
  }

  /** @internal Starts a group, which lasts until the matching `closeGroup`. Groups may nest. */
  abstract openGroup(group: Group): void;

  /** @internal Ends the innermost open group. */
  abstract closeGroup(): void;
}

/** @internal The same lettering, some pixels further right and down. */
export function shiftLettering(lettering: Lettering, shift: Pixel): Lettering {
  const move = ({ x, y }: Pixel): Pixel => ({ x: x + shift.x, y: y + shift.y });
  const { left, top, right, bottom } = lettering.box;
  return {
    ...lettering,
    anchor: move(lettering.anchor),
    box: {
      left: left + shift.x,
      top: top + shift.y,
      right: right + shift.x,
      bottom: bottom + shift.y,
    },
    paint: (surface, offset) => lettering.paint(surface, move(offset)),
  };
}

/** @internal Returns the corners of an image, or throws if there are not four. */
export function checkCorners(corners: Corners): Corners {
  if (corners.length !== 4) throw new RangeError(`an image needs 4 corners, not ${corners.length}`);
  return corners;
}

function transformCorners(box: Box, transform: Transform): Pixel[] {
  return cornersOf(box).map(({ x, y }) => transform.apply(x, y));
}

/** Joins the outlines of glyphs into one path in pixels, so that their halo is blended once. */
function joinOutlines(glyphs: readonly PlacedGlyph[]): Path {
  const vertexCount = glyphs.reduce((sum, { outline }) => sum + outline.vertexCount, 0);
  const pairs = new Float64Array(2 * vertexCount);
  const joinedOffsets = [0];
  let length = 0;

  for (const { outline, transform } of glyphs) {
    const { coordinates, offsets } = outline;
    const { a, b, dx, dy } = transform;
    for (let ring = 1; ring < offsets.length; ring++) {
      for (let i = offsets[ring - 1]; i < offsets[ring]; i += 2) {
        // This is `transform.apply`, without an object for each vertex.
        pairs[length] = a * coordinates[i] - b * coordinates[i + 1] + dx;
        pairs[length + 1] = b * coordinates[i] + a * coordinates[i + 1] + dy;
        length += 2;
      }
      joinedOffsets.push(length);
    }
  }
  return new Path(new Shape(pairs, joinedOffsets, false), IDENTITY);
}
