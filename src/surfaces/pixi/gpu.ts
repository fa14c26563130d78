// Despite its name, this import makes pixi.js do without `eval`, which a page's policy may forbid.
import 'pixi.js/unsafe-eval';
import {
  Geometry,
  type Shader,
  State,
  Texture,
  type TextureSource,
  Ticker,
  UniformGroup,
  WebGLRenderer,
} from 'pixi.js';
import { IDENTITY, Transform } from '../../geometry/transform.js';
import type { MeshVariant } from './mesh-shader.js';
import type { Mesh } from './meshes.js';
import { ShaderCache } from './shader-cache.js';

/** For a mesh with no tile clip. It maps every pixel to the middle of the unit square. */
const ALWAYS_IN_TILE = new Transform(0, 0, 0.5, 0.5);
/** How far from a pixel's centre its samples may be. A single one needs room only for rounding. */
const SAMPLE_MARGIN_PX = { multisampled: 0.45, plain: 0.05 };
const SOFTWARE_RENDERER_NAMES = /swiftshader|llvmpipe|software|basic render/i;

/** A size in device pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What is being drawn on. */
interface Target extends Size {
  /** The screen's rows run upwards, so a picture has to be flipped to be drawn there. */
  readonly isScreen: boolean;
  readonly isMultisampled: boolean;
}

/** The rectangle that a picture is drawn on, and how it is drawn. */
export interface Quad {
  readonly size: Size;
  /** Maps the quad's pixels to the target's. */
  readonly toTarget: Transform;
  /** What the picture is stretched over. If that is the target, it shows only through the quad. */
  readonly covers: 'quad' | 'target';
  /** If this is left out, the picture is not blended, and replaces what is under it. */
  readonly opacity?: number;
  /** How the picture is blended, if it has an opacity. Default `'normal'`. */
  readonly blend?: 'normal' | 'multiply';
  /** A second picture, whose alpha says how much of the first shows. */
  readonly clip?: TextureSource;
}

interface DrawCall {
  readonly geometry: Geometry;
  readonly shader: Shader;
  /** By the names of the shader's samplers. */
  readonly textures: Record<string, TextureSource | undefined>;
  readonly toTarget: Transform;
  readonly blend: boolean;
  readonly depthTest: boolean;
  /** Default all of the geometry. */
  readonly range?: VertexRange;
}

interface VertexRange {
  readonly start: number;
  readonly size: number;
}

/** A pixi.js renderer, and the things that Burin draws with it: meshes, pictures and sprites. */
export class Gpu {
  /** Whoever binds a render target has to describe it here. */
  target: Target = { width: 1, height: 1, isScreen: true, isMultisampled: false };

  /** The shaders say what each of these means. */
  private readonly uniformGroup = new UniformGroup({
    uToTarget: { type: 'vec4<f32>', value: new Float32Array(4) },
    uTargetSize: { type: 'vec2<f32>', value: new Float32Array(2) },
    uToTile: { type: 'vec4<f32>', value: new Float32Array(4) },
    uQuadSize: { type: 'vec2<f32>', value: new Float32Array(2) },
    uCoversTarget: { type: 'f32', value: 0 },
    uYDirection: { type: 'f32', value: 1 },
    uOpacity: { type: 'f32', value: 1 },
    uSampleMargin: { type: 'f32', value: 0 },
  });
  private readonly shaders = new ShaderCache(this.uniformGroup);
  private readonly compiledShaders = new Set<Shader>();
  /** Two triangles. The picture shader works out their corners from the indexes alone. */
  private readonly quadGeometry = new Geometry({ indexBuffer: Uint32Array.of(0, 1, 2, 2, 1, 3) });
  private readonly state = State.for2d();

  private constructor(readonly renderer: WebGLRenderer) {}

  /** Starts pixi.js on a canvas, with a context that has already been made for that canvas. */
  static async create(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): Promise<Gpu> {
    const renderer = new WebGLRenderer();
    // Making the context has taken long enough for one task, so the page gets a turn first.
    await new Promise((resolve) => setTimeout(resolve));
    await renderer.init({
      canvas,
      context,
      width: canvas.width,
      height: canvas.height,
      backgroundAlpha: 0,
      skipExtensionImports: true,
    });

    const gpu = new Gpu(renderer);
    // pixi.js would request animation frames for ever, only to time its housekeeping. `endFrame`
    // runs that instead, so an idle map costs nothing.
    Ticker.system.remove(housekeepingOf(renderer), renderer.scheduler);
    return gpu;
  }

  /** Whether WebGL is emulated on the CPU, with no real GPU behind it. */
  get isSoftware(): boolean {
    const { gl } = this.renderer;
    const debugInfo = gl.getExtension('WEBGL_debug_renderer_info');
    const nameParameter = debugInfo?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER;
    const name = gl.getParameter(nameParameter) as string | null;
    return SOFTWARE_RENDERER_NAMES.test(name ?? '');
  }

  /**
   * Compiles the shaders that it takes to draw some meshes and show the result. Compiling blocks
   * the page, so this yields before each shader.
   */
  *compileFor(meshes: readonly MeshVariant[]): Generator<void, void> {
    const pictureShader = this.shaders.forPicture(false);
    const meshShaders = meshes.map((mesh) => this.shaders.forMesh(mesh));

    for (const shader of [pictureShader, this.shaders.forSprites(), ...meshShaders]) {
      if (this.compiledShaders.has(shader)) continue;
      yield;
      this.compiledShaders.add(shader);
      // pixi.js compiles a shader when it is first bound.
      const skipUniforms = true;
      this.renderer.shader.bind(shader, skipUniforms);
    }
  }

  /** Draws a mesh on the current target. `toTarget` maps the mesh's pixels to the target's. */
  drawMesh(mesh: Mesh, toTarget: Transform): void {
    const { geometry, recordTexture, imageTexture, needsDepth, tileClip } = mesh;
    const toTile = tileClip ? toTarget.after(tileClip).inverse() : ALWAYS_IN_TILE;
    const { uniforms } = this.uniformGroup;
    writeTransform(uniforms.uToTile, toTile);
    uniforms.uSampleMargin =
      SAMPLE_MARGIN_PX[this.target.isMultisampled ? 'multisampled' : 'plain'];

    // Each mesh numbers its shapes afresh, so the depths of the last mesh have to go.
    const { gl } = this.renderer;
    if (needsDepth) gl.clear(gl.DEPTH_BUFFER_BIT);

    this.draw({
      geometry,
      shader: this.shaders.forMesh(mesh),
      textures: { uRecords: recordTexture, uImage: imageTexture },
      toTarget,
      blend: true,
      depthTest: needsDepth,
    });
  }

  /** Draws a texture on the current target. */
  drawPicture(picture: TextureSource, quad: Quad): void {
    const { size, toTarget, covers, opacity, blend, clip } = quad;
    const { uniforms } = this.uniformGroup;
    uniforms.uQuadSize.set([size.width, size.height]);
    uniforms.uCoversTarget = covers === 'target' ? 1 : 0;
    uniforms.uYDirection = this.target.isScreen ? -1 : 1;
    uniforms.uOpacity = opacity ?? 1;

    const call: DrawCall = {
      geometry: this.quadGeometry,
      shader: this.shaders.forPicture(clip !== undefined),
      textures: { uImage: picture, uClip: clip },
      toTarget,
      blend: opacity !== undefined,
      depthTest: false,
    };
    if (blend === 'multiply') this.drawMultiplying(call);
    else this.draw(call);
  }

  /** Draws some sprites from a page of an atlas on the screen, which has to be the target. */
  drawSprites(geometry: Geometry, page: TextureSource, range: VertexRange): void {
    const shader = this.shaders.forSprites();
    const textures = { uImage: page };
    this.draw({
      geometry,
      shader,
      textures,
      toTarget: IDENTITY,
      blend: true,
      depthTest: false,
      range,
    });
  }

  /** Lets pixi.js do its housekeeping. Call this once a frame has been drawn. */
  endFrame(): void {
    housekeepingOf(this.renderer).call(this.renderer.scheduler);
  }

  /** Frees the renderer, but not the programs and pools that others on the page may share. */
  destroy(): void {
    const { renderer } = this;
    this.shaders.destroy();
    this.quadGeometry.destroy(true);
    // pixi.js ends by losing the context, which is an error if the context is already lost.
    if (renderer.gl.isContextLost()) renderer.context.extensions.loseContext = undefined;
    renderer.destroy();
  }

  /** pixi.js's own multiply loses the picture wherever the target is transparent. */
  private drawMultiplying(call: DrawCall): void {
    const { gl } = this.renderer;
    // Once pixi.js has set up its usual blending, it leaves the blend function alone.
    this.state.blend = true;
    this.renderer.state.set(this.state);

    // The first pass darkens what is there, and the second adds the picture where nothing is.
    gl.blendFuncSeparate(gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    this.draw(call);
    gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
    this.draw(call);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  private draw(call: DrawCall): void {
    const { geometry, shader, textures, toTarget, blend, depthTest, range } = call;
    const { uniformGroup, state, target } = this;
    writeTransform(uniformGroup.uniforms.uToTarget, toTarget);
    uniformGroup.uniforms.uTargetSize.set([target.width, target.height]);
    uniformGroup.update();

    for (const [name, texture] of Object.entries(textures)) {
      if (texture) shader.resources[name] = texture;
    }
    state.blend = blend;
    state.depthTest = depthTest;
    state.depthMask = true;
    this.renderer.encoder.draw({ geometry, shader, state, ...range });

    // When a texture is destroyed, pixi.js destroys any shader that still holds it.
    for (const name of Object.keys(textures)) {
      shader.resources[name] = Texture.EMPTY.source;
    }
  }
}

function writeTransform(uniform: Float32Array, { a, b, dx, dy }: Transform): void {
  uniform.set([a, b, dx, dy]);
}

/** The private method with which pixi.js's scheduler runs its periodic tasks. */
function housekeepingOf(renderer: WebGLRenderer): () => void {
  const scheduler = renderer.scheduler as unknown as { _update?: () => void };
  return scheduler._update ?? doNothing;
}

function doNothing(): void {}
