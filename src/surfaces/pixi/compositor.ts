import { CLEAR, RenderTarget, TextureSource } from 'pixi.js';
import type { Box } from '../../geometry/pixel.js';
import { IDENTITY, type Transform } from '../../geometry/transform.js';
import type { Gpu, Size } from './gpu.js';
import type { Step } from './mesh-surface.js';
import { type Mesh, meshesIn } from './meshes.js';
import { KIND } from './records.js';

/** Premultiplied, from 0 to 1. */
export type ClearColor = [red: number, green: number, blue: number, alpha: number];
const TRANSPARENT: ClearColor = [0, 0, 0, 0];

/** Draws steps on spare targets, and moves the results to where they are wanted. */
export class Compositor {
  /** By size, multisampling and depth of nesting. */
  private readonly spares = new Map<string, RenderTarget>();

  constructor(private readonly gpu: Gpu) {}

  /** Draws on a spare target, which holds the picture until the next call. Only `box` of it is drawn, if that is given. */
  draw(
    steps: readonly Step<Mesh>[],
    toTarget: Transform,
    size: Size,
    background: ClearColor,
    box?: Box,
  ): RenderTarget {
    const { gl } = this.gpu.renderer;
    const isMultisampled = meshesIn(steps).some(({ kinds }) => kinds & (KIND.vertex | KIND.image));
    const drawAt = (
      depth: number,
      inner: readonly Step<Mesh>[],
      color: ClearColor,
    ): RenderTarget => {
      const target = this.spare(size, isMultisampled, depth);
      this.aim(target, color);
      for (const step of inner) {
        if ('mesh' in step) {
          this.gpu.drawMesh(step.mesh, toTarget);
          continue;
        }
        const group = drawAt(depth + 1, step.steps, TRANSPARENT);
        const clip = step.clip && drawAt(depth + 2, step.clip, TRANSPARENT);
        this.aim(target);
        this.gpu.drawPicture(group.colorTexture, {
          size,
          toTarget: IDENTITY,
          covers: 'target',
          opacity: step.opacity,
          clip: clip?.colorTexture,
        });
      }
      this.gpu.renderer.renderTarget.finishRenderPass();
      return target;
    };

    if (box) gl.enable(gl.SCISSOR_TEST);
    if (box) gl.scissor(box.left, box.top, box.right - box.left, box.bottom - box.top);
    const target = drawAt(0, steps, background);
    gl.disable(gl.SCISSOR_TEST);
    return target;
  }

  /** A texture of its own with what a spare target holds. */
  keep(
    target: RenderTarget,
    texture: TextureSource = new TextureSource({ width: target.width, height: target.height }),
  ): TextureSource {
    this.gpu.renderer.renderTarget.adaptor.copyToTexture(
      target,
      texture as never,
      { x: 0, y: 0 },
      target,
      { x: 0, y: 0 },
    );
    return texture;
  }

  aimAtScreen(background?: ClearColor): void {
    this.aim(this.gpu.renderer.view.renderTarget, background);
  }

  freeSpares(): void {
    for (const target of this.spares.values()) {
      const texture = target.colorTexture;
      target.destroy();
      texture.destroy();
    }
    this.spares.clear();
  }

  private aim(target: RenderTarget, clearColor?: ClearColor): void {
    this.gpu.renderer.renderTarget.bind({
      target,
      clear: clearColor ? CLEAR.COLOR : CLEAR.NONE,
      clearColor,
    });
    this.gpu.target = {
      width: target.pixelWidth,
      height: target.pixelHeight,
      isScreen: target.isRoot,
    };
  }

  private spare({ width, height }: Size, antialias: boolean, depth: number): RenderTarget {
    const key = `${width} ${height} ${antialias} ${depth}`;
    let target = this.spares.get(key);
    if (!target)
      this.spares.set(
        key,
        (target = new RenderTarget({
          colorTextures: [new TextureSource({ width, height, antialias, scaleMode: 'nearest' })],
          depth: true,
        })),
      );
    return target;
  }
}
