import { cornersOf } from '../../geometry/box.js';
import { parseColor } from '../../style/color.js';
import type { Transform } from '../../geometry/transform.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';
import { CallRecorder, play, type Recording } from './call-recorder.js';
import {
  boxOfTile,
  type DeviceSize,
  type FrameContent,
  haveSameBase,
  haveSameSize,
  isTranslation,
  type Painter,
  pictureTransform,
  type PlacedSprite,
  type PlacedTile,
  type TileContent,
  type TileLayer,
  type Work,
} from './painter.js';
import { SparePictures } from './spare-pictures.js';
import { PAGE_PX, SpriteAtlas } from './sprite-atlas.js';

interface PictureTile {
  readonly picture: HTMLCanvasElement;
  readonly content: TileContent;
  /** The picture under the live layers, if there are any. */
  readonly base: ImageData | undefined;
  /** What the other layers drew, by their keys. Only a tile with live layers keeps these. */
  readonly recordings: ReadonlyMap<object, Recording>;
}

/** A tile that is being built. */
interface Draft {
  readonly surface: RasterSurface;
  readonly content: TileContent;
  readonly recordings: Map<object, Recording>;
}

/** Draws each tile with the raster surface, and shows them on a 2D canvas. It needs no WebGL. */
export class CanvasPainter implements Painter<PictureTile> {
  /** All tiles are drawn on one surface, which is replaced when its size or pixel ratio changes. */
  private scratch: { surface: RasterSurface; size: DeviceSize; pixelRatio: number } | undefined;
  private readonly sparePictures = new SparePictures(releaseCanvas);
  /** Holds the base of a tile while it is drawn in the tile's place. */
  private baseCanvas: HTMLCanvasElement | undefined;
  private readonly atlas = new SpriteAtlas<HTMLCanvasElement>({
    create: () => this.createCanvas({ width: PAGE_PX, height: PAGE_PX }),
    write(page, { data, width }, x, y): void {
      const pixels = new ImageData(new Uint8ClampedArray(data), width);
      page.getContext('2d')!.putImageData(pixels, x, y);
    },
    destroy: releaseCanvas,
  });

  constructor(readonly canvas: HTMLCanvasElement) {}

  *buildTile(content: TileContent, previous: PictureTile | undefined): Work<PictureTile> {
    const { size, layers, baseCount, background, pixelRatio, shift } = content;
    const surface = this.surfaceFor(content);
    const earlierRecordings = previous?.content.shift === shift ? previous.recordings : undefined;
    const recordings = keepRecordings(layers, earlierRecordings);
    const draft = { surface, content, recordings };

    let base = previous && haveSameBase(previous.content, content) ? previous.base : undefined;
    if (base) {
      startFromPicture(surface, base, pixelRatio);
    } else {
      surface.clear(background);
      yield* paintLayers(layers.slice(0, baseCount), draft);
      if (baseCount !== undefined) base = readPixels(surface);
    }
    if (base) yield* paintLayers(layers.slice(baseCount), draft);

    const picture = this.sparePictures.take(size) ?? this.createCanvas(size);
    picture.getContext('2d')!.putImageData(readPixels(surface), 0, 0);
    return { picture, content, base, recordings };
  }

  freeTile({ picture }: PictureTile): void {
    this.sparePictures.add(picture);
  }

  canRedrawEachFrame(): boolean {
    return false;
  }

  drawFrame({ bands, background = 'transparent', size }: FrameContent<PictureTile>): void {
    const { width, height } = size;
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) {
      canvas.width = width;
      canvas.height = height;
    }

    const context = canvas.getContext('2d')!;
    const [red, green, blue, alpha] = parseColor(background);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.fillStyle = `rgb(${red} ${green} ${blue} / ${alpha})`;
    context.fillRect(0, 0, width, height);

    this.atlas.prepare(bands.flatMap(({ sprites }) => sprites.map(({ bitmap }) => bitmap)));
    for (const [index, { tiles, sprites }] of bands.entries()) {
      for (const tile of tiles) {
        this.drawTile(context, tile, { isLowest: index === 0, isOpaque: alpha === 1 });
      }
      for (const sprite of sprites) {
        this.drawSprite(context, sprite);
      }
      context.globalAlpha = 1;
    }
  }

  destroy(): void {
    this.scratch = undefined;
    this.sparePictures.destroyAll();
    this.atlas.clear();
  }

  private drawTile(
    context: CanvasRenderingContext2D,
    { tile, toScreen, showsOnlyBase }: PlacedTile<PictureTile>,
    { isLowest, isOpaque }: { isLowest: boolean; isOpaque: boolean },
  ): void {
    const { width, height } = tile.content.size;
    const toCanvas = pictureTransform(toScreen, tile.content.shift);
    setTransform(context, toCanvas);
    // A tile replaces what is under it, which would show through a translucent background.
    if (isLowest && !isOpaque) context.clearRect(0, 0, width, height);

    // Stretched tiles overlap by a pixel, or their smoothed edges would show as lines.
    // One pixel of the screen is 1 / scale pixels of the tile.
    const overlap = isLowest && !isTranslation(toScreen) ? 1 / toCanvas.scale : 0;
    const picture = showsOnlyBase && tile.base ? this.toCanvas(tile.base) : tile.picture;
    context.drawImage(picture, 0, 0, width + overlap, height + overlap);
  }

  private drawSprite(context: CanvasRenderingContext2D, sprite: PlacedSprite): void {
    const { width, height } = sprite.bitmap;
    const { page, x, y } = this.atlas.placeOf(sprite.bitmap);
    setTransform(context, sprite.toScreen);
    context.globalAlpha = sprite.opacity;
    context.drawImage(page, x, y, width, height, 0, 0, width, height);
  }

  private toCanvas(base: ImageData): HTMLCanvasElement {
    const fits = this.baseCanvas && haveSameSize(this.baseCanvas, base);
    if (!this.baseCanvas || !fits) this.baseCanvas = this.createCanvas(base);
    this.baseCanvas.getContext('2d')!.putImageData(base, 0, 0);
    return this.baseCanvas;
  }

  private surfaceFor({ size, pixelRatio }: TileContent): RasterSurface {
    if (this.scratch?.pixelRatio !== pixelRatio || !haveSameSize(this.scratch.size, size)) {
      const surface = new RasterSurface(size.width, size.height, pixelRatio);
      this.scratch = { surface, size, pixelRatio };
    }
    return this.scratch.surface;
  }

  private createCanvas({ width, height }: DeviceSize): HTMLCanvasElement {
    const canvas = this.canvas.ownerDocument.createElement('canvas');
    canvas.width = width;
    canvas.height = height;
    return canvas;
  }
}

/** A canvas takes a full matrix. For a rotation and a scale, its second column is (−b, a). */
function setTransform(context: CanvasRenderingContext2D, { a, b, dx, dy }: Transform): void {
  context.setTransform(a, b, -b, a, dx, dy);
}

/** The earlier recordings of the layers that are still in a tile. */
function keepRecordings(
  layers: readonly TileLayer[],
  earlier: ReadonlyMap<object, Recording> | undefined,
): Map<object, Recording> {
  const kept = new Map<object, Recording>();
  for (const { key } of layers) {
    const recording = earlier?.get(key);
    if (recording) kept.set(key, recording);
  }
  return kept;
}

/** In a tile that will be built again and again, the layers that stay are painted only once. */
function* paintLayers(layers: readonly TileLayer[], { surface, content, recordings }: Draft): Work {
  for (const layer of layers) {
    const recording = recordings.get(layer.key);
    if (recording) {
      yield* play(recording, surface);
    } else if (content.baseCount === undefined || content.isLive(layer.layer)) {
      yield* layer.paint(surface, content.shift);
    } else {
      const recorder = new CallRecorder(surface);
      yield* layer.paint(recorder, content.shift);
      recordings.set(layer.key, recorder.recording);
    }
  }
}

function startFromPicture(surface: RasterSurface, picture: ImageData, pixelRatio: number): void {
  const cssSize = { width: picture.width / pixelRatio, height: picture.height / pixelRatio };
  const corners = cornersOf(boxOfTile(cssSize));
  surface.clear();
  surface.image(picture, corners, { resampling: 'nearest' });
}

function readPixels(surface: RasterSurface): ImageData {
  const { data, width } = surface.read();
  return new ImageData(new Uint8ClampedArray(data), width);
}

/** Releases a canvas's memory without waiting for the garbage collector. */
function releaseCanvas(canvas: HTMLCanvasElement): void {
  canvas.width = 0;
}
