import 'pixi.js/unsafe-eval';
import {
  Geometry,
  GlProgram,
  Shader,
  State,
  Texture,
  type TextureSource,
  Ticker,
  UniformGroup,
  WebGLRenderer,
} from 'pixi.js';
import { Transform } from '../../geometry/transform.js';
import { meshShader } from './mesh-shader.js';
import type { Mesh } from './meshes.js';
import { quadShader } from './quad-shader.js';

type MeshKind = Pick<Mesh, 'kinds' | 'needsDepth'>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Quad {
  readonly size: Size;
  readonly toTarget: Transform;
  /** Whether the picture is stretched over the quad, or lies over the whole target and shows through the quad. */
  readonly covers: 'quad' | 'target';
  /** Left out, the picture replaces what is under it. */
  readonly opacity?: number;
  readonly clip?: TextureSource;
}

/** A pixi.js renderer, and the two things that it is asked to draw: meshes and pictures. */
export class Gpu {
  /** The size of what is being drawn on, and whether it is the screen, whose rows run upwards. */
  target: Size & { readonly isScreen: boolean } = { width: 1, height: 1, isScreen: true };
  private readonly shaders = new Map<string, Shader>();
  private readonly compiled = new Set<Shader>();
  private readonly quad = new Geometry({ indexBuffer: Uint32Array.of(0, 1, 2, 2, 1, 3) });
  private readonly state = State.for2d();
  private readonly uniforms = new UniformGroup({
    uToTarget: { type: 'vec4<f32>', value: new Float32Array(4) },
    uToTile: { type: 'vec4<f32>', value: new Float32Array(4) },
    uTargetSize: { type: 'vec2<f32>', value: new Float32Array(2) },
    uQuad: { type: 'vec4<f32>', value: new Float32Array(4) },
    uOpacity: { type: 'f32', value: 1 },
  });

  private constructor(readonly renderer: WebGLRenderer) {}

  static async create(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): Promise<Gpu> {
    const renderer = new WebGLRenderer();
    // Making the context has already taken long enough for one task.
    await new Promise((later) => setTimeout(later));
    await renderer.init({
      canvas,
      context,
      width: canvas.width,
      height: canvas.height,
      backgroundAlpha: 0,
      skipExtensionImports: true,
    });
    const gpu = new Gpu(renderer);
    // pixi.js would ask for an animation frame for ever, just to time its housekeeping. Burin's own frames time it instead.
    Ticker.system.remove(gpu.housekeeping, renderer.scheduler);
    return gpu;
  }

  /** Whether there is no real GPU behind WebGL. */
  get isSoftware(): boolean {
    const { gl } = this.renderer;
    const name = gl.getParameter(
      gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
    ) as string | null;
    return /swiftshader|llvmpipe|software|basic render/i.test(name ?? '');
  }

  /** Compiles what it takes to draw some meshes and show the result, one shader a step: the page waits for each. */
  *compileFor(meshes: readonly MeshKind[]): Generator<void, void> {
    for (const shader of [this.quadShader(false), ...meshes.map((mesh) => this.meshShader(mesh))]) {
      if (this.compiled.has(shader)) continue;
      yield;
      this.compiled.add(shader);
      this.renderer.shader.bind(shader, true);
    }
  }

  drawMesh(mesh: Mesh, toTarget: Transform): void {
    const { geometry, records, image, needsDepth, fromTile } = mesh;
    const { a, b, dx, dy } = fromTile
      ? toTarget.after(fromTile).inverse()
      : new Transform(0, 0, 0.5, 0.5);
    this.uniforms.uniforms.uToTile.set([a, b, dx, dy]);
    const { gl } = this.renderer;
    const shader = this.meshShader(mesh);
    if (needsDepth) gl.clear(gl.DEPTH_BUFFER_BIT);
    this.draw(geometry, shader, { uRecords: records, uImage: image }, toTarget, {
      blend: true,
      depthTest: needsDepth,
    });
  }

  drawPicture(picture: TextureSource, { size, toTarget, covers, opacity, clip }: Quad): void {
    const { uniforms } = this.uniforms;
    uniforms.uQuad.set([
      size.width,
      size.height,
      covers === 'target' ? 1 : 0,
      this.target.isScreen ? -1 : 1,
    ]);
    uniforms.uOpacity = opacity ?? 1;
    const shader = this.quadShader(clip !== undefined);
    this.draw(this.quad, shader, { uImage: picture, uClip: clip }, toTarget, {
      blend: opacity !== undefined,
      depthTest: false,
    });
  }

  endFrame(): void {
    this.housekeeping.call(this.renderer.scheduler);
  }

  /** Programs and pools that other pixi.js renderers on the page may share are left alone. */
  destroy(): void {
    for (const shader of this.shaders.values()) shader.destroy();
    this.quad.destroy(true);
    // pixi.js ends by losing the context, which is an error if it is lost already.
    if (this.renderer.gl.isContextLost()) this.renderer.context.extensions.loseContext = undefined;
    this.renderer.destroy();
  }

  private get housekeeping(): () => void {
    return (
      (this.renderer.scheduler as unknown as { _update?: () => void })._update ?? ((): void => {})
    );
  }

  private draw(
    geometry: Geometry,
    shader: Shader,
    textures: Record<string, TextureSource | undefined>,
    { a, b, dx, dy }: Transform,
    state: { blend: boolean; depthTest: boolean },
  ): void {
    this.uniforms.uniforms.uToTarget.set([a, b, dx, dy]);
    this.uniforms.uniforms.uTargetSize.set([this.target.width, this.target.height]);
    this.uniforms.update();
    for (const [name, texture] of Object.entries(textures))
      if (texture) shader.resources[name] = texture;
    this.renderer.encoder.draw({
      geometry,
      shader,
      state: Object.assign(this.state, state, { depthMask: true }),
    });
    // A shader that still held a texture when it was destroyed would be destroyed with it.
    for (const name of Object.keys(textures)) shader.resources[name] = Texture.EMPTY.source;
  }

  private meshShader({ kinds, needsDepth }: MeshKind): Shader {
    return this.shaderFor(
      `mesh-${kinds}-${needsDepth}`,
      () => meshShader(kinds, needsDepth),
      'uRecords',
    );
  }

  private quadShader(hasClip: boolean): Shader {
    return this.shaderFor(`quad-${hasClip}`, () => quadShader(hasClip), 'uClip');
  }

  private shaderFor(
    name: string,
    source: () => { vertex: string; fragment: string },
    secondTexture: string,
  ): Shader {
    let shader = this.shaders.get(name);
    if (!shader) {
      const glProgram = GlProgram.from({
        ...source(),
        name: `burin-${name}`,
        preferredFragmentPrecision: 'highp',
      });
      shader = new Shader({
        glProgram,
        resources: {
          uniforms: this.uniforms,
          uImage: Texture.EMPTY.source,
          [secondTexture]: Texture.EMPTY.source,
        },
      });
      this.shaders.set(name, shader);
    }
    return shader;
  }
}
