import type { Bitmap } from '../../../features/bitmap.js';
import { Path } from '../../geometry/path.js';
import { type Box, boxAround, boxesMeet, grownBox, type Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkedAmount } from '../../style/amount.js';
import { dotReach, strokeReach } from '../../style/reach.js';
import type { Color, Dot, Fill, Stroke } from '../../style/style.js';
import { StyleError } from '../../errors/style-error.js';
import { isPlain } from '../stroke-parts.js';
import {
  checkCorners,
  type Corners,
  type GlyphInk,
  type Group,
  type ImageOptions,
  type PlacedGlyph,
  Surface,
} from '../surface.js';
import { firstPixelPast, isUprightTile } from '../tile-edges.js';
import { Drafting } from './drafting.js';
import { dotItems } from './dots.js';
import { glyphItems } from './glyph-items.js';
import { imageItems } from './image-items.js';
import { type Figure, type Folder, type Item, matrixOf, type Page, segmentsOf } from './page.js';
import { penOf, strokeItems } from './stroke-items.js';

/** A path that is placed as a symbol is made a stamp if it is no larger than this. */
const MAX_STAMP = { vertices: 256, radius: 256 };

export interface VectorOptions {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** Whether text from font files is drawn, or kept as text with its halo drawn, or kept as text with its halo. */
  readonly text: 'outlines' | 'text' | 'text with halo';
  readonly background: Color | undefined;
  readonly title: string | undefined;
  readonly warn: (message: string) => void;
}

/** Records what is drawn as a page of shapes: cut to the page, without detail that would not print, and with each symbol once. */
export class VectorSurface extends Surface {
  readonly page: Page;
  private readonly open: { readonly folder: Folder; readonly box: Box }[];
  private readonly drafting: Drafting;
  private latestFill: { path: Path; figure: Figure } | undefined;
  private layerCount = 0;

  constructor(private readonly options: VectorOptions) {
    super();
    const { width, height, background, title } = options;
    const box = { left: 0, top: 0, right: width, bottom: height };
    this.drafting = new Drafting(options.pixelRatio, options.warn);
    this.open = [{ folder: { kind: 'folder', items: [] }, box }];
    this.page = { box, title, items: this.items };
    if (background === undefined || this.drafting.color(background)[3] === 0) return;
    this.openGroup({ layerName: 'background' });
    this.fill(Path.box(box), { color: background });
    this.closeGroup();
    this.layerCount = 0;
  }

  fill(path: Path, { color, opacity = 1, pattern, patternScale = 1 }: Fill): void {
    if (pattern && !(patternScale > 0)) return;
    const fill = this.drafting.color(color, opacity);
    if (!pattern && fill[3] === 0) return;
    if (
      !pattern &&
      this.stamped(path, 0, (local, box) => [
        { kind: 'figure', outline: this.drafting.rings(local, box), fill },
      ])
    )
      return;
    const outline = this.drafting.rings(path, grownBox(this.box, 1));
    if (outline.length === 0) return;
    const tiling =
      pattern &&
      this.drafting.tiling(
        pattern,
        path.patternGrid().after(new Transform(patternScale / (pattern.pixelRatio ?? 1), 0, 0, 0)),
        opacity,
      );
    this.latestFill = {
      path,
      figure: tiling ? { kind: 'figure', outline, tiling } : { kind: 'figure', outline, fill },
    };
    this.items.push(this.latestFill.figure);
  }

  stroke(path: Path, stroke: Stroke): void {
    const { drafting, items, latestFill } = this;
    const pen = penOf(stroke, drafting);
    if (pen.width === 0 || (pen.color[3] === 0 && !stroke.gradient && !stroke.pattern)) return;
    const reach = strokeReach(stroke) + 1;
    if (
      !stroke.pattern &&
      this.stamped(path, reach, (local, box) => strokeItems(local, stroke, box, drafting))
    )
      return;
    // A polygon and its outline are one thing to edit.
    if (
      latestFill?.path === path &&
      latestFill.figure === items.at(-1) &&
      path.shape.outline.isClosed &&
      isPlain(stroke) &&
      !stroke.blur &&
      !stroke.gap
    ) {
      items[items.length - 1] = {
        ...latestFill.figure,
        outline: drafting.rings(path, grownBox(this.box, reach)),
        pen,
      };
    } else {
      this.add(strokeItems(path, stroke, this.box, drafting));
    }
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    if (Number.isNaN(x + y)) throw new StyleError(`a dot cannot be placed at ${x}, ${y}`);
    const reach = dotReach(dot);
    if (boxesMeet(grownBox({ left: x, top: y, right: x, bottom: y }, reach), this.box))
      this.add(
        this.drafting.stamp(JSON.stringify(dot), reach, () => dotItems(dot, this.drafting), [
          1,
          0,
          0,
          1,
          x,
          y,
        ]),
      );
  }

  image(image: Bitmap, corners: Corners, options: ImageOptions = {}): void {
    if (boxesMeet(boxAround(checkCorners(corners)), this.box))
      this.add(imageItems(image, corners, options, this.box, this.drafting));
  }

  override glyphs(glyphs: readonly PlacedGlyph[], ink: GlyphInk): void {
    this.add(glyphItems(glyphs, ink, this.options.text, this.drafting));
  }

  openGroup({ opacity = 1, clip, layerName, tile }: Group): void {
    const { pixelRatio } = this.options;
    const name = layerName === undefined ? undefined : layerName || `layer ${this.layerCount + 1}`;
    if (name !== undefined) this.layerCount++;
    // Upright tiles are cut on whole pixels, as the raster surface cuts them.
    const snap = (value: number): number =>
      isUprightTile(tile!) ? firstPixelPast(value * pixelRatio) / pixelRatio : value;
    const window = tile ? Path.polygon(tile.map(({ x, y }) => ({ x: snap(x), y: snap(y) }))) : clip;
    const [outer, inner] = [
      this.box,
      window ? window.transform.applyToBox(window.shape.box) : this.box,
    ];
    const box = {
      left: Math.max(outer.left, inner.left),
      top: Math.max(outer.top, inner.top),
      right: Math.min(outer.right, inner.right),
      bottom: Math.min(outer.bottom, inner.bottom),
    };
    const outline = window && this.drafting.rings(window, grownBox(outer, 1));
    this.open.push({
      box,
      folder: {
        kind: 'folder',
        items: [],
        name,
        opacity: checkedAmount(opacity, "a group's opacity") < 1 ? opacity : undefined,
        clip: outline?.length === 0 ? segmentsOf([[-1, -1, -1, -1]], true) : outline,
        isTile: tile !== undefined,
      },
    });
  }

  closeGroup(): void {
    const { folder } = this.open.pop()!;
    if (
      folder.name !== undefined ||
      (folder.items.length > 0 && (folder.clip || folder.opacity !== undefined))
    )
      this.items.push(folder);
    else this.add(folder.items);
  }

  private get items(): Item[] {
    return this.open[this.open.length - 1].folder.items;
  }

  private get box(): Box {
    return this.open[this.open.length - 1].box;
  }

  private add(items: readonly Item[]): void {
    for (const item of items) this.items.push(item);
  }

  /** Draws a symbol about its own origin, so that all like it share one stamp. It says whether the path is such a symbol. */
  private stamped(
    { shape, transform, anchor }: Path,
    reach: number,
    draw: (local: Path, box: Box) => Item[],
  ): boolean {
    if (!anchor || shape.vertexCount > MAX_STAMP.vertices) return false;
    const { scale, a, b, dx, dy } = transform;
    const radius = 1.5 * scale * Math.max(...Object.values(shape.box).map(Math.abs)) + reach;
    if (!(scale > 0 && radius < MAX_STAMP.radius)) return false;
    if (!boxesMeet(grownBox({ left: dx, top: dy, right: dx, bottom: dy }, radius), this.box))
      return true;
    const items = draw(
      new Path(shape, new Transform(Number(scale.toPrecision(8)), 0, 0, 0)),
      grownBox({ left: 0, top: 0, right: 0, bottom: 0 }, radius),
    );
    this.add(
      this.drafting.stamp(
        JSON.stringify(items),
        radius,
        () => items,
        matrixOf(new Transform(a / scale, b / scale, dx, dy)),
      ),
    );
    return true;
  }
}
