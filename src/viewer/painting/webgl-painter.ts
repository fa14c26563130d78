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
  isShift,
  type Painter,
  pictureTransform,
  type PlacedTile,
  TILE_PX,
  type TileContent,
  type Work,
} from './painter.js';

interface MeshTile {
  readonly layers: ReadonlyMap<object, Step<Mesh>[]>;
  readonly steps: Step<Mesh>[];
  readonly triangleCount: number;
  /** The meshes as drawn at their own scale, which is all that a pan needs. */
  readonly picture: TextureSource;
  readonly shift: Pixel;
}

const TILE = { width: TILE_PX, height: TILE_PX };
const TILE_BOX = { left: 0, top: 0, right: TILE_PX, bottom: TILE_PX };
const NO_SHIFT = { x: 0, y: 0 };
/** How many triangles a frame may have where WebGL is done in software. */
const SOFTWARE_TRIANGLES = 12_000;
const SLOW_FRAME_MS = 70;

/** Keeps each tile as meshes, one set for each layer, on pixi.js. */
export class WebGLPainter implements Painter<MeshTile> {
  private readonly surface = new MeshSurface();
  private readonly meshes: Meshes;
  private readonly compositor: Compositor;
  private triangleBudget: number;
  private slowFrames = 0;

  private constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly gpu: Gpu,
  ) {
    const { gl } = gpu.renderer;
    this.meshes = new Meshes(gl.getParameter(gl.MAX_TEXTURE_SIZE) as number);
    this.compositor = new Compositor(gpu);
    this.triangleBudget = gpu.isSoftware ? SOFTWARE_TRIANGLES : Infinity;
  }

  static async create(
    canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ): Promise<WebGLPainter> {
    return new WebGLPainter(canvas, await Gpu.create(canvas, context));
  }

  *build(
    { layers, background, pixelRatio, shift }: TileContent,
    earlier: MeshTile | undefined,
  ): Work<MeshTile> {
    // Nothing goes to the GPU until the last step, so work that is given up leaves nothing to free.
    const made = new Map<object, Step<MeshData>[]>();
    for (const layer of layers) {
      if (earlier?.layers.has(layer.key) || made.has(layer.key)) continue;
      this.surface.begin(TILE_PX, pixelRatio);
      yield* layer.paint(this.surface, NO_SHIFT);
      made.set(layer.key, this.surface.finish());
    }
    yield* this.gpu.compileFor(meshesIn([...made.values()].flat()));
    yield;

    const kept = new Map(
      [...new Set(layers.map(({ key }) => key))].map((key) => [
        key,
        earlier?.layers.get(key) ?? this.meshes.upload(made.get(key)!),
      ]),
    );
    for (const [key, steps] of earlier?.layers ?? []) if (!kept.has(key)) this.meshes.free(steps);
    const steps = layers.flatMap(({ key }) => kept.get(key)!);
    const picture = this.compositor.copyToTexture(
      this.compositor.draw(steps, Transform.placing(shift), TILE, clearColorOf(background)),
      earlier?.picture,
    );
    this.gpu.renderer.gl.flush();
    return {
      layers: kept,
      steps,
      picture,
      shift,
      triangleCount: meshesIn(steps).reduce((sum, mesh) => sum + mesh.triangleCount, 0),
    };
  }

  free({ layers, picture }: MeshTile): void {
    for (const steps of layers.values()) this.meshes.free(steps);
    picture.destroy();
  }

  keepsUpWith(tiles: readonly MeshTile[]): boolean {
    return trianglesIn(tiles) <= this.triangleBudget;
  }

  drawFrame(
    tiles: readonly PlacedTile<MeshTile>[],
    background: Color | undefined,
    size: { width: number; height: number },
    sinceLastMs = 0,
  ): void {
    const { gpu, compositor, canvas } = this;
    if (canvas.width !== size.width || canvas.height !== size.height) {
      gpu.renderer.resize(size.width, size.height, 1);
      compositor.freeScratchTargets();
    }
    const scaled = tiles.filter(({ toScreen }) => !isShift(toScreen)).map(({ tile }) => tile);
    const isLive = scaled.length > 0 && this.keepsUpWith(scaled);
    this.slowFrames = isLive && sinceLastMs > SLOW_FRAME_MS ? this.slowFrames + 1 : 0;
    if (this.slowFrames >= 3)
      this.triangleBudget = Math.max(SOFTWARE_TRIANGLES, trianglesIn(scaled) / 2);

    const color = clearColorOf(background);
    compositor.bindScreen(color);
    for (const { tile, toScreen } of tiles) {
      if (!isLive || isShift(toScreen)) {
        gpu.drawPicture(tile.picture, {
          size: TILE,
          toTarget: pictureTransform(toScreen, tile.shift),
          covers: 'quad',
        });
        continue;
      }
      const { left, top, right, bottom } = toScreen.applyToBox(TILE_BOX);
      const box = {
        left: Math.max(0, Math.floor(left)),
        top: Math.max(0, Math.floor(top)),
        right: Math.min(size.width, Math.ceil(right)),
        bottom: Math.min(size.height, Math.ceil(bottom)),
      };
      if (box.right <= box.left || box.bottom <= box.top) continue;
      const drawn = compositor.draw(tile.steps, toScreen, size, color, box);
      compositor.bindScreen();
      gpu.drawPicture(drawn.colorTexture, { size: TILE, toTarget: toScreen, covers: 'target' });
    }
    gpu.endFrame();
  }

  destroy(): void {
    this.compositor.freeScratchTargets();
    this.gpu.destroy();
  }
}

function trianglesIn(tiles: readonly MeshTile[]): number {
  return tiles.reduce((sum, tile) => sum + tile.triangleCount, 0);
}

function clearColorOf(background: Color = 'transparent'): ClearColor {
  const [red, green, blue, alpha] = parseColor(background);
  return [(red * alpha) / 255, (green * alpha) / 255, (blue * alpha) / 255, alpha];
}
