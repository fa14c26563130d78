// Draws a canvas on the ground of a MapLibre map, with MapLibre's own WebGL context.

import { GLSL_HEADER } from '../surfaces/pixi/glsl.js';

const VERTEX_SHADER = /* glsl */ `${GLSL_HEADER}
  uniform vec4 uCorners[4];  // In clip space.
  out vec2 vInPicture;

  void main() {
    vInPicture = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = uCorners[gl_VertexID];
  }
`;

const FRAGMENT_SHADER = /* glsl */ `${GLSL_HEADER}
  uniform sampler2D uImage;
  in vec2 vInPicture;
  out vec4 color;

  void main() {
    color = texture(uImage, vInPicture);
  }
`;

/** A texture with a copy of a canvas, and what it takes to draw that. */
export class GroundPicture {
  private readonly program: WebGLProgram;
  private readonly cornersLocation: WebGLUniformLocation | null;
  private readonly texture: WebGLTexture;
  private readonly vertexArray: WebGLVertexArrayObject;
  private isEmpty = true;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.program = gl.createProgram();
    this.addShader(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.addShader(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    this.cornersLocation = gl.getUniformLocation(this.program, 'uCorners');
    this.texture = gl.createTexture();
    this.vertexArray = gl.createVertexArray();
  }

  copy(canvas: HTMLCanvasElement): void {
    const { gl } = this;
    this.bindTexture();
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.isEmpty = false;
  }

  /** `corners` has x, y, z and w in clip space, for the top two corners and then the bottom two. */
  draw(corners: readonly number[]): void {
    if (this.isEmpty) return;

    const { gl } = this;
    gl.useProgram(this.program);
    gl.bindVertexArray(this.vertexArray);
    this.bindTexture();
    gl.uniform4fv(this.cornersLocation, corners);
    gl.disable(gl.CULL_FACE);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    gl.bindVertexArray(null);
  }

  destroy(): void {
    const { gl } = this;
    gl.deleteProgram(this.program);
    gl.deleteTexture(this.texture);
    gl.deleteVertexArray(this.vertexArray);
  }

  private bindTexture(): void {
    this.gl.activeTexture(this.gl.TEXTURE0);
    this.gl.bindTexture(this.gl.TEXTURE_2D, this.texture);
  }

  private addShader(type: number, source: string): void {
    const { gl } = this;
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(this.program, shader);
    // It goes when the program does.
    gl.deleteShader(shader);
  }
}
