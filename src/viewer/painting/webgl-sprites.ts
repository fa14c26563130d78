import { Buffer, BufferUsage, Geometry, Texture, TextureSource } from 'pixi.js';
import type { Bitmap } from '../../../features/bitmap.js';
import type { Gpu } from '../../surfaces/pixi/gpu.js';
import { premultiply } from '../../surfaces/pixi/image-textures.js';
import type { PlacedSprite } from './painter.js';
import { PAGE_PX, SpriteAtlas } from './sprite-atlas.js';

/** A vertex has x and y on the screen, x and y in the page, and an opacity. */
const FLOATS_PER_VERTEX = 5;
const BYTES_PER_FLOAT = 4;
/** The corners of a sprite's two triangles, as shares of its width and height. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0, 1],
  [1, 0],
  [1, 1],
] as const;

/** Draws sprites on the screen, with one call for all those in a row that share a page. */
export class WebGLSprites {
  private readonly atlas = new SpriteAtlas<TextureSource>({
    create: () => new TextureSource({ width: PAGE_PX, height: PAGE_PX, format: 'rgba8unorm' }),
    write: (page, bitmap, x, y) => this.write(page, bitmap, x, y),
    destroy: (page) => page.destroy(),
  });
  private readonly vertices = new Buffer({
    data: new Float32Array(FLOATS_PER_VERTEX),
    usage: BufferUsage.VERTEX | BufferUsage.COPY_DST,
  });
  private readonly geometry: Geometry;

  constructor(private readonly gpu: Gpu) {
    const common = { buffer: this.vertices, stride: BYTES_PER_FLOAT * FLOATS_PER_VERTEX };
    this.geometry = new Geometry({
      attributes: {
        aPixel: { ...common, format: 'float32x2', offset: 0 },
        aInPageAndOpacity: { ...common, format: 'float32x3', offset: 2 * BYTES_PER_FLOAT },
      },
    });
  }

  /** Call this with all of a frame's sprites, before any is drawn. */
  prepare(sprites: readonly PlacedSprite[]): void {
    this.atlas.prepare(sprites.map(({ bitmap }) => bitmap));
  }

  draw(sprites: readonly PlacedSprite[]): void {
    if (sprites.length === 0) return;
    this.vertices.data = this.listVertices(sprites);

    const pageAt = (index: number): TextureSource => this.atlas.placeOf(sprites[index].bitmap).page;
    let start = 0;
    for (let end = 1; end <= sprites.length; end++) {
      if (end < sprites.length && pageAt(end) === pageAt(start)) continue;
      const range = { start: CORNERS.length * start, size: CORNERS.length * (end - start) };
      this.gpu.drawSprites(this.geometry, pageAt(start), range);
      start = end;
    }
  }

  destroy(): void {
    this.atlas.clear();
    this.geometry.destroy(true);
  }

  private listVertices(sprites: readonly PlacedSprite[]): Float32Array {
    const floats = new Float32Array(FLOATS_PER_VERTEX * CORNERS.length * sprites.length);
    let index = 0;
    for (const { bitmap, toScreen, opacity } of sprites) {
      const place = this.atlas.placeOf(bitmap);
      for (const corner of CORNERS) {
        const x = corner[0] * bitmap.width;
        const y = corner[1] * bitmap.height;
        const onScreen = toScreen.apply(x, y);
        floats[index] = onScreen.x;
        floats[index + 1] = onScreen.y;
        floats[index + 2] = (place.x + x) / PAGE_PX;
        floats[index + 3] = (place.y + y) / PAGE_PX;
        floats[index + 4] = opacity;
        index += FLOATS_PER_VERTEX;
      }
    }
    return floats;
  }

  /** pixi.js can only replace a whole texture, so this goes to WebGL itself. */
  private write(page: TextureSource, bitmap: Bitmap, x: number, y: number): void {
    const { gl, texture } = this.gpu.renderer;
    const { width, height, data } = premultiply(bitmap, 1);
    // pixi.js makes a texture the active one only if it was not bound already.
    texture.bindSource(Texture.EMPTY.source, 0);
    texture.bindSource(page, 0);
    const wasPremultiplying = gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL) as boolean;
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, wasPremultiplying);
  }
}
