/** The shader that lays a picture on a rectangle. With `hasClip`, the alpha of a second picture says how much of it shows. */
export function quadShader(hasClip: boolean): { vertex: string; fragment: string } {
  const head = '#version 300 es\nprecision highp float;\n';
  return {
    vertex: `${head}
      uniform vec4 uToTarget;
      uniform vec2 uTargetSize;
      uniform vec4 uQuad;  // its size, 1 to map the picture onto the target and 0 onto the quad, and -1 to flip
      out vec2 vInPicture;
      void main() {
        vec2 corner = vec2(gl_VertexID >> 1, gl_VertexID & 1), p = corner * uQuad.xy;
        vec2 position = (vec2(uToTarget.x * p.x - uToTarget.y * p.y, uToTarget.y * p.x + uToTarget.x * p.y) + uToTarget.zw) / uTargetSize;
        vInPicture = mix(corner, position, uQuad.z);
        gl_Position = vec4((2.0 * position - 1.0) * vec2(1.0, uQuad.w), 0.0, 1.0);
      }`,
    fragment: `${head}
      uniform sampler2D uImage;
      uniform sampler2D uClip;
      uniform float uOpacity;
      in vec2 vInPicture;
      out vec4 color;
      void main() { color = texture(uImage, vInPicture) * uOpacity ${hasClip ? '* texture(uClip, vInPicture).a' : ''}; }`,
  };
}
