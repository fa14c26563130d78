// The shader that draws a picture on a quad.

import { GLSL_HEADER, type ShaderSource, TRANSFORM_FUNCTIONS } from './glsl.js';

const VERTEX_SHADER = /* glsl */ `
  uniform vec4 uToTarget;       // The transform from the quad's pixels to the target's.
  uniform vec2 uTargetSize;     // In pixels.
  uniform vec2 uQuadSize;       // In pixels, before the transform.
  uniform float uCoversTarget;  // 1 stretches the picture over the target, and 0 over the quad.
  uniform float uYDirection;    // -1 flips the result upside down, and 1 leaves it.

  out vec2 vInPicture;

  ${TRANSFORM_FUNCTIONS}

  void main() {
    // These two run from 0 to 1. The two bits of the vertex's index pick a corner.
    vec2 inQuad = vec2(gl_VertexID >> 1, gl_VertexID & 1);
    vec2 inTarget = applyTransform(uToTarget, inQuad * uQuadSize) / uTargetSize;
    vInPicture = mix(inQuad, inTarget, uCoversTarget);

    vec2 inClipSpace = 2.0 * inTarget - 1.0;
    gl_Position = vec4(inClipSpace * vec2(1.0, uYDirection), 0.0, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D uImage;
  uniform sampler2D uClip;
  uniform float uOpacity;

  in vec2 vInPicture;
  out vec4 color;

  void main() {
    color = texture(uImage, vInPicture) * uOpacity;
    #if HAS_CLIP
      color *= texture(uClip, vInPicture).a;
    #endif
  }
`;

/** With `hasClip`, the alpha of a second picture says how much of the first shows. */
export function pictureShaderSource(hasClip: boolean): ShaderSource {
  const header = `${GLSL_HEADER}\n#define HAS_CLIP ${hasClip ? 1 : 0}\n`;
  return { vertex: header + VERTEX_SHADER, fragment: header + FRAGMENT_SHADER };
}
