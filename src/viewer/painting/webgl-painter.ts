import type { TextureSource } from 'pixi.js';
import { cornersOf } from '../../geometry/box.js';
import { Path } from '../../geometry/path.js';
import { IDENTITY, Transform } from '../../geometry/transform.js';
import { parseColor } from '../../style/color.js';
import type { Color } from '../../style/style.js';
import { type ClearColor, Compositor } from '../../surfaces/pixi/compositor.js';
import { meshesIn, type Step } from '../../surfaces/pixi/draw-steps.js';
import { Gpu } from '../../surfaces/pixi/gpu.js';
import { GpuBacklog } from '../../surfaces/pixi/gpu-backlog.js';
import { MeshSurface } from '../../surfaces/pixi/mesh-surface.js';
import { type Mesh, Meshes } from '../../surfaces/pixi/meshes.js';
import type { MeshData } from '../../surfaces/pixi/records.js';
import {
  boxOfTile,
  type DeviceSize,
  type FrameContent,
  haveSameBase,
  isTranslation,
  type Painter,
  pictureTransform,
  type PlacedTile,
  type TileContent,
  type TileLayer,
  type WaitingWork,
  type Work,
} from './painter.js';
import { Shared } from './shared.js';
import { SparePictures } from './spare-pictures.js';
import { piecesOf, tessellateTile, type TileSteps } from './tessellate-tile.js';
import { WebGLSprites } from './webgl-sprites.js';

const TRANSPARENT: ClearColor = [0, 0, 0, 0];

/** How many triangles a frame may have where WebGL is done in software. */
const SOFTWARE_TRIANGLE_BUDGET = 12_000;
const SLOW_FRAME_MS = 70;
/** After so many slow frames in a row, the triangle budget is lowered. */
const MAX_SLOW_FRAMES = 3;

/** The drawing steps of all of a tile's layers, on the GPU. */
type StepsByLayer = ReadonlyMap<object, Shared<Step<Mesh>[]>>;

/** How the tiles of a band are put on the screen. */
interface BandLook {
  readonly clearColor: ClearColor;
  readonly opacity?: number;
}

interface MeshTile {
  readonly content: TileContent;
  readonly stepsByLayer: StepsByLayer;
  readonly logs: TileSteps['logs'];
  /** The steps of all the layers, in the order in which they are drawn. */
  readonly steps: Step<Mesh>[];
  readonly triangleCount: number;
  /** The meshes as drawn at their own scale, which is all that a pan needs. */
  readonly picture: TextureSource;
  /** The picture under the live layers, if there are any. */
  readonly base: Shared<TextureSource> | undefined;
}

/**
 * Builds each tile as meshes on pixi.js, one set for each layer. During a zoom it redraws the
 * meshes for each frame if it can, so that lines and symbols keep their size.
 */
export class WebGLPainter implements Painter<MeshTile> {
  private readonly surface = new MeshSurface();
  private readonly meshes: Meshes;
  private readonly compositor: Compositor;
  private readonly sprites: WebGLSprites;
  private readonly backlog: GpuBacklog;
  private readonly sparePictures = new SparePictures<TextureSource>((picture) => picture.destroy());
  /** Tiles with more triangles than this in all are stretched in a zoom, and not redrawn. */
  private triangleBudget: number;
  private slowFrameCount = 0;

  static async create(
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ): Promise<WebGLPainter> {
    const gpu = await Gpu.create(canvas, context);
    return new WebGLPainter(canvas, gpu);
  }

  private constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly gpu: Gpu,
  ) {
    const { gl } = gpu.renderer;
    this.meshes = new Meshes(gl.getParameter(gl.MAX_TEXTURE_SIZE) as number);
    this.compositor = new Compositor(gpu);
    this.backlog = new GpuBacklog(gl);
    this.sprites = new WebGLSprites(gpu);
    this.triangleBudget = gpu.isSoftware ? SOFTWARE_TRIANGLE_BUDGET : Infinity;
  }

  *buildTile(content: TileContent, previous: MeshTile | undefined): WaitingWork<MeshTile> {
    const { layers, baseCount } = content;
    const { newSteps, logs } = yield* tessellateTile(this.surface, content, previous);
    yield this.backlog.whenCleared();
    yield* this.gpu.compileFor(meshesIn([...newSteps.values()].flat()));
    yield;

    // Nothing goes to the GPU until this last step, so work that is given up has nothing to free.
    const stepsByLayer = this.uploadMeshes(layers, newSteps, previous);
    const layerSteps = layers.map((layer) =>
      piecesOf(layer).flatMap(({ key }) => stepsByLayer.get(key)!.value),
    );
    const steps = layerSteps.flat();
    const base = this.findBase(content, layerSteps, previous);
    const stepsOverBase = layerSteps.slice(base ? baseCount : 0).flat();
    const picture = this.drawToTexture(stepsOverBase, content, base?.value);

    const triangleCount = countTriangles(meshesIn(steps));
    return { content, stepsByLayer, logs, steps, triangleCount, picture, base };
  }

  /** A GPU finishes compiling a shader only when it first draws with it, which may take long. */
  *warmUp(size: DeviceSize): Work {
    const { surface, meshes } = this;
    const box = boxOfTile({ width: 4, height: 4 });
    const path = Path.box(box);
    surface.begin(size, 1);
    surface.fill(path, { hairline: {} });
    surface.openGroup({ tile: cornersOf(box) });
    surface.stroke(path, {});
    surface.closeGroup();
    const { steps } = surface.finish();
    yield* this.gpu.compileFor(meshesIn(steps));

    const uploaded = meshes.upload(steps);
    this.compositor.draw(uploaded, IDENTITY, size, TRANSPARENT);
    this.gpu.renderer.gl.flush();
    meshes.free(uploaded);
  }

  freeTile({ stepsByLayer, picture, base }: MeshTile): void {
    for (const steps of stepsByLayer.values()) {
      steps.release();
    }
    base?.release();
    this.sparePictures.add(picture);
  }

  canRedrawEachFrame(tiles: readonly MeshTile[]): boolean {
    return countTriangles(tiles) <= this.triangleBudget;
  }

  drawFrame({ bands, background, size, sinceLastFrameMs = 0 }: FrameContent<MeshTile>): void {
    this.resizeCanvas(size);

    const scaledOrTurned = bands
      .flatMap(({ tiles }) => tiles)
      .filter(({ toScreen }) => !isTranslation(toScreen))
      .map(({ tile }) => tile);
    const redrawsMeshes = scaledOrTurned.length > 0 && this.canRedrawEachFrame(scaledOrTurned);
    const isSlow = redrawsMeshes && sinceLastFrameMs > SLOW_FRAME_MS;
    this.adaptTriangleBudget(isSlow, scaledOrTurned);
    this.sprites.prepare(bands.flatMap(({ sprites }) => sprites));

    const clearColor = toClearColor(background);
    this.compositor.bindScreen(clearColor);
    for (const [index, { tiles, sprites }] of bands.entries()) {
      // With no opacity, a picture replaces what is under it.
      const look = index === 0 ? { clearColor } : { clearColor: TRANSPARENT, opacity: 1 };
      for (const placed of tiles) {
        if (redrawsMeshes && !isTranslation(placed.toScreen) && !placed.showsOnlyBase) {
          this.drawMeshes(placed, size, look);
        } else {
          this.drawPicture(placed, look);
        }
      }
      this.sprites.draw(sprites);
    }
    this.gpu.endFrame();
  }

  destroy(): void {
    this.sparePictures.destroyAll();
    this.sprites.destroy();
    this.compositor.freeScratchTargets();
    this.gpu.destroy();
  }

  /** Uploads the new layers' meshes, and shares those of the others with the previous version. */
  private uploadMeshes(
    layers: readonly TileLayer[],
    newSteps: TileSteps['newSteps'],
    previous: MeshTile | undefined,
  ): StepsByLayer {
    const stepsByLayer = new Map<object, Shared<Step<Mesh>[]>>();
    for (const { key } of layers.flatMap(piecesOf)) {
      if (stepsByLayer.has(key)) continue;
      const kept = previous?.stepsByLayer.get(key)?.retain();
      stepsByLayer.set(key, kept ?? this.upload(newSteps.get(key)!));
    }
    return stepsByLayer;
  }

  private upload(steps: Step<MeshData>[]): Shared<Step<Mesh>[]> {
    return new Shared(this.meshes.upload(steps), (uploaded) => this.meshes.free(uploaded));
  }

  /** The previous version's base if that still holds, or else a new one. */
  private findBase(
    content: TileContent,
    layerSteps: readonly Step<Mesh>[][],
    previous: MeshTile | undefined,
  ): Shared<TextureSource> | undefined {
    // With nothing under the live layers, clearing is quicker than copying a picture.
    if (!content.baseCount) return undefined;
    if (previous?.base && haveSameBase(previous.content, content)) return previous.base.retain();

    const picture = this.drawToTexture(layerSteps.slice(0, content.baseCount).flat(), content);
    return new Shared(picture, () => this.sparePictures.add(picture));
  }

  /** Draws steps at their own scale, over a base or else over the background. */
  private drawToTexture(
    steps: readonly Step<Mesh>[],
    { size, background, shift }: TileContent,
    base?: TextureSource,
  ): TextureSource {
    const backdrop = base ?? toClearColor(background);
    const drawn = this.compositor.draw(steps, Transform.placing(shift), size, backdrop);
    const picture = this.compositor.copyToTexture(drawn, this.sparePictures.take(size));
    this.backlog.add(countTriangles(meshesIn(steps)));
    return picture;
  }

  private resizeCanvas({ width, height }: DeviceSize): void {
    if (this.canvas.width === width && this.canvas.height === height) return;
    this.gpu.renderer.resize(width, height, 1);
    this.compositor.freeScratchTargets();
  }

  /** A GPU's speed is not known beforehand, so the budget is learnt from the frames it misses. */
  private adaptTriangleBudget(isSlowFrame: boolean, tiles: readonly MeshTile[]): void {
    this.slowFrameCount = isSlowFrame ? this.slowFrameCount + 1 : 0;
    if (this.slowFrameCount < MAX_SLOW_FRAMES) return;
    this.triangleBudget = Math.max(SOFTWARE_TRIANGLE_BUDGET, countTriangles(tiles) / 2);
  }

  private drawPicture(placed: PlacedTile<MeshTile>, { opacity }: BandLook): void {
    const { tile, toScreen, showsOnlyBase } = placed;
    const hasOnlyLiveLayers = tile.content.baseCount === 0;
    if (showsOnlyBase && hasOnlyLiveLayers) return;

    const picture = showsOnlyBase && tile.base ? tile.base.value : tile.picture;
    const toTarget = pictureTransform(toScreen, tile.content.shift);
    this.gpu.drawPicture(picture, { size: tile.content.size, toTarget, covers: 'quad', opacity });
  }

  /** Draws a tile's meshes off screen at the frame's scale, and copies the tile's part of that. */
  private drawMeshes(
    { tile, toScreen }: PlacedTile<MeshTile>,
    size: DeviceSize,
    { clearColor, opacity }: BandLook,
  ): void {
    const { left, top, right, bottom } = toScreen.applyToBox(boxOfTile(tile.content.size));
    const onScreen = {
      left: Math.max(0, Math.floor(left)),
      top: Math.max(0, Math.floor(top)),
      right: Math.min(size.width, Math.ceil(right)),
      bottom: Math.min(size.height, Math.ceil(bottom)),
    };
    if (onScreen.right <= onScreen.left || onScreen.bottom <= onScreen.top) return;

    const { colorTexture } = this.compositor.draw(tile.steps, toScreen, size, clearColor, onScreen);
    this.compositor.bindScreen();
    this.gpu.drawPicture(colorTexture, {
      size: tile.content.size,
      toTarget: toScreen,
      covers: 'target',
      opacity,
    });
  }
}

function countTriangles(parts: readonly { readonly triangleCount: number }[]): number {
  return parts.reduce((sum, part) => sum + part.triangleCount, 0);
}

/** WebGL takes a colour as premultiplied channels from 0 to 1. */
function toClearColor(background: Color = 'transparent'): ClearColor {
  const [red, green, blue, alpha] = parseColor(background);
  return [(red * alpha) / 255, (green * alpha) / 255, (blue * alpha) / 255, alpha];
}
