import type { TextureSource } from 'pixi.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { parseColor } from '../../style/color.js';
import type { Color } from '../../style/style.js';
import { type ClearColor, Compositor } from '../../surfaces/pixi/compositor.js';
import { meshesIn, type Step } from '../../surfaces/pixi/draw-steps.js';
import { Gpu } from '../../surfaces/pixi/gpu.js';
import { MeshSurface } from '../../surfaces/pixi/mesh-surface.js';
import { type Mesh, Meshes } from '../../surfaces/pixi/meshes.js';
import type { MeshData } from '../../surfaces/pixi/records.js';
import {
  type DeviceSize,
  isTranslation,
  type Painter,
  pictureTransform,
  type PlacedTile,
  TILE_BOX,
  TILE_PX,
  type TileContent,
  type TileLayer,
  type Work,
} from './painter.js';

const TILE_SIZE = { width: TILE_PX, height: TILE_PX };
const NO_SHIFT = { x: 0, y: 0 };

/** How many triangles a frame may have where WebGL is done in software. */
const SOFTWARE_TRIANGLE_BUDGET = 12_000;
const SLOW_FRAME_MS = 70;
/** After so many slow frames in a row, the triangle budget is lowered. */
const MAX_SLOW_FRAMES = 3;

/** The drawing steps of each of a tile's layers, by the layer's key. */
type StepsByLayer<M> = ReadonlyMap<object, Step<M>[]>;

interface MeshTile {
  readonly stepsByLayer: StepsByLayer<Mesh>;
  /** The steps of all the layers, in the order in which they are drawn. */
  readonly steps: Step<Mesh>[];
  readonly triangleCount: number;
  /** The meshes as drawn at their own scale, which is all that a pan needs. */
  readonly picture: TextureSource;
  readonly shift: Pixel;
}

/**
 * Builds each tile as meshes on pixi.js, one set for each layer. During a zoom it redraws the
 * meshes for each frame if it can, so that lines and symbols keep their size.
 */
export class WebGLPainter implements Painter<MeshTile> {
  private readonly surface = new MeshSurface();
  private readonly meshes: Meshes;
  private readonly compositor: Compositor;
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
    this.triangleBudget = gpu.isSoftware ? SOFTWARE_TRIANGLE_BUDGET : Infinity;
  }

  *buildTile(content: TileContent, previous: MeshTile | undefined): Work<MeshTile> {
    const { layers, background, shift } = content;
    const newSteps = yield* this.tessellateNewLayers(content, previous);
    yield* this.gpu.compileFor(meshesIn([...newSteps.values()].flat()));
    yield;

    // Nothing goes to the GPU until this last step, so work that is given up has nothing to free.
    const stepsByLayer = this.replaceMeshes(layers, newSteps, previous);
    const steps = layers.flatMap(({ key }) => stepsByLayer.get(key)!);
    const clearColor = toClearColor(background);
    const drawn = this.compositor.draw(steps, Transform.placing(shift), TILE_SIZE, clearColor);
    const picture = this.compositor.copyToTexture(drawn, previous?.picture);
    this.gpu.renderer.gl.flush();

    return { stepsByLayer, steps, picture, shift, triangleCount: countTriangles(meshesIn(steps)) };
  }

  freeTile({ stepsByLayer, picture }: MeshTile): void {
    for (const steps of stepsByLayer.values()) {
      this.meshes.free(steps);
    }
    picture.destroy();
  }

  canRedrawEachFrame(tiles: readonly MeshTile[]): boolean {
    return countTriangles(tiles) <= this.triangleBudget;
  }

  drawFrame(
    tiles: readonly PlacedTile<MeshTile>[],
    background: Color | undefined,
    size: DeviceSize,
    sinceLastFrameMs = 0,
  ): void {
    this.resizeCanvas(size);

    const scaledOrTurned = tiles
      .filter(({ toScreen }) => !isTranslation(toScreen))
      .map(({ tile }) => tile);
    const redrawsMeshes = scaledOrTurned.length > 0 && this.canRedrawEachFrame(scaledOrTurned);
    const isSlow = redrawsMeshes && sinceLastFrameMs > SLOW_FRAME_MS;
    this.adaptTriangleBudget(isSlow, scaledOrTurned);

    const clearColor = toClearColor(background);
    this.compositor.bindScreen(clearColor);
    for (const placed of tiles) {
      if (redrawsMeshes && !isTranslation(placed.toScreen)) {
        this.drawMeshes(placed, size, clearColor);
      } else {
        this.drawPicture(placed);
      }
    }
    this.gpu.endFrame();
  }

  destroy(): void {
    this.compositor.freeScratchTargets();
    this.gpu.destroy();
  }

  /** Turns the layers that the tile's previous version does not have into triangles. */
  private *tessellateNewLayers(
    { layers, pixelRatio }: TileContent,
    previous: MeshTile | undefined,
  ): Work<StepsByLayer<MeshData>> {
    const newSteps = new Map<object, Step<MeshData>[]>();
    for (const layer of layers) {
      if (previous?.stepsByLayer.has(layer.key) || newSteps.has(layer.key)) continue;
      this.surface.begin(TILE_PX, pixelRatio);
      // The shift is applied when the meshes are drawn, so they are good for any shift.
      yield* layer.paint(this.surface, NO_SHIFT);
      newSteps.set(layer.key, this.surface.finish());
    }
    return newSteps;
  }

  /** Uploads the new layers' meshes, keeps those of unchanged layers, and frees the rest. */
  private replaceMeshes(
    layers: readonly TileLayer[],
    newSteps: StepsByLayer<MeshData>,
    previous: MeshTile | undefined,
  ): StepsByLayer<Mesh> {
    const stepsByLayer = new Map<object, Step<Mesh>[]>();
    for (const { key } of layers) {
      if (stepsByLayer.has(key)) continue;
      const steps = previous?.stepsByLayer.get(key) ?? this.meshes.upload(newSteps.get(key)!);
      stepsByLayer.set(key, steps);
    }

    for (const [key, steps] of previous?.stepsByLayer ?? []) {
      if (!stepsByLayer.has(key)) this.meshes.free(steps);
    }
    return stepsByLayer;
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

  private drawPicture({ tile, toScreen }: PlacedTile<MeshTile>): void {
    const toTarget = pictureTransform(toScreen, tile.shift);
    this.gpu.drawPicture(tile.picture, { size: TILE_SIZE, toTarget, covers: 'quad' });
  }

  /** Draws a tile's meshes off screen at the frame's scale, and copies the tile's part of that. */
  private drawMeshes(
    { tile, toScreen }: PlacedTile<MeshTile>,
    size: DeviceSize,
    clearColor: ClearColor,
  ): void {
    const { left, top, right, bottom } = toScreen.applyToBox(TILE_BOX);
    const onScreen = {
      left: Math.max(0, Math.floor(left)),
      top: Math.max(0, Math.floor(top)),
      right: Math.min(size.width, Math.ceil(right)),
      bottom: Math.min(size.height, Math.ceil(bottom)),
    };
    if (onScreen.right <= onScreen.left || onScreen.bottom <= onScreen.top) return;

    const { colorTexture } = this.compositor.draw(tile.steps, toScreen, size, clearColor, onScreen);
    this.compositor.bindScreen();
    this.gpu.drawPicture(colorTexture, { size: TILE_SIZE, toTarget: toScreen, covers: 'target' });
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
