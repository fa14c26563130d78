import { CLEAR, RenderTarget, type Texture, TextureSource } from 'pixi.js';
import type { Box } from '../../geometry/box.js';
import { IDENTITY, type Transform } from '../../geometry/transform.js';
import { type GroupStep, meshesIn, type Step } from './draw-steps.js';
import type { Gpu, Size } from './gpu.js';
import type { Mesh } from './meshes.js';

/** A colour with premultiplied alpha, and channels from 0 to 1. */
export type ClearColor = [red: number, green: number, blue: number, alpha: number];

const TRANSPARENT: ClearColor = [0, 0, 0, 0];

/** What is the same for all the steps of one picture, at any depth of nesting. */
interface Pass {
  /** Maps the meshes' pixels to the target's. */
  readonly toTarget: Transform;
  readonly size: Size;
  readonly isMultisampled: boolean;
}

/** Draws steps off the screen, on scratch targets that it reuses, and blends their groups. */
export class Compositor {
  /** By size, multisampling and depth of nesting. */
  private readonly scratchTargets = new Map<string, RenderTarget>();

  constructor(private readonly gpu: Gpu) {}

  /**
   * Draws steps on a scratch target, which holds the picture until the next call.
   *
   * @param toTarget Maps the meshes' pixels to the target's.
   * @param background A colour, or a picture of the target's size.
   * @param box If this is given, only that part of the target is drawn.
   */
  draw(
    steps: readonly Step<Mesh>[],
    toTarget: Transform,
    size: Size,
    background: ClearColor | TextureSource,
    box?: Box,
  ): RenderTarget {
    const { gl } = this.gpu.renderer;
    const isMultisampled = meshesIn(steps).some((mesh) => mesh.needsMultisampling);
    const pass = { toTarget, size, isMultisampled };

    if (box) {
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(box.left, box.top, box.right - box.left, box.bottom - box.top);
    }
    const target = this.drawSteps(steps, background, pass, 0);
    gl.disable(gl.SCISSOR_TEST);
    return target;
  }

  /** Copies the picture on a scratch target to the given texture, or to a new one. */
  copyToTexture(
    target: RenderTarget,
    texture: TextureSource = new TextureSource({ width: target.width, height: target.height }),
  ): TextureSource {
    const { adaptor } = this.gpu.renderer.renderTarget;
    const origin = { x: 0, y: 0 };
    const size = { width: target.width, height: target.height };
    // pixi.js declares a `Texture` here, but takes a texture's source too.
    adaptor.copyToTexture(target, texture as unknown as Texture, origin, size, origin);
    return texture;
  }

  /** Makes the screen the target of what is drawn next, and clears it if a colour is given. */
  bindScreen(background?: ClearColor): void {
    this.bindTarget(this.gpu.renderer.view.renderTarget, background);
  }

  /** Frees the scratch targets. New ones are made as they are needed. */
  freeScratchTargets(): void {
    for (const target of this.scratchTargets.values()) {
      const texture = target.colorTexture;
      target.destroy();
      texture.destroy();
    }
    this.scratchTargets.clear();
  }

  /** Draws on the scratch target for a depth of nesting, and returns that target. */
  private drawSteps(
    steps: readonly Step<Mesh>[],
    background: ClearColor | TextureSource,
    pass: Pass,
    nesting: number,
  ): RenderTarget {
    const target = this.scratchTarget(pass, nesting);
    if (background instanceof TextureSource) {
      this.bindTarget(target);
      this.gpu.drawPicture(background, { size: pass.size, toTarget: IDENTITY, covers: 'target' });
    } else {
      this.bindTarget(target, background);
    }

    for (const step of steps) {
      if ('mesh' in step) this.gpu.drawMesh(step.mesh, pass.toTarget);
      else this.drawGroup(step, target, pass, nesting);
    }
    // This resolves a multisampled target into its texture.
    this.gpu.renderer.renderTarget.finishRenderPass();
    return target;
  }

  /** Draws a group and its clip, each on a deeper target, and blends the result on to `target`. */
  private drawGroup(
    { steps, clip, opacity, blend }: GroupStep<Mesh>,
    target: RenderTarget,
    pass: Pass,
    nesting: number,
  ): void {
    const content = this.drawSteps(steps, TRANSPARENT, pass, nesting + 1);
    const mask = clip && this.drawSteps(clip, TRANSPARENT, pass, nesting + 2);

    this.bindTarget(target);
    this.gpu.drawPicture(content.colorTexture, {
      size: pass.size,
      toTarget: IDENTITY,
      covers: 'target',
      opacity,
      blend,
      clip: mask?.colorTexture,
    });
  }

  private bindTarget(target: RenderTarget, clearColor?: ClearColor): void {
    const clear = clearColor ? CLEAR.COLOR : CLEAR.NONE;
    this.gpu.renderer.renderTarget.bind({ target, clear, clearColor });
    this.gpu.target = {
      width: target.pixelWidth,
      height: target.pixelHeight,
      isScreen: target.isRoot,
      isMultisampled: target.colorTexture.antialias,
    };
  }

  private scratchTarget({ size, isMultisampled }: Pass, nesting: number): RenderTarget {
    const { width, height } = size;
    const key = `${width} ${height} ${isMultisampled} ${nesting}`;

    let target = this.scratchTargets.get(key);
    if (!target) {
      const texture = new TextureSource({
        width,
        height,
        antialias: isMultisampled,
        scaleMode: 'nearest',
      });
      target = new RenderTarget({ colorTextures: [texture], depth: true });
      this.scratchTargets.set(key, target);
    }
    return target;
  }
}
