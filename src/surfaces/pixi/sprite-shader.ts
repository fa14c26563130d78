// The shader that draws sprites from a page of an atlas, straight on the screen.

import { GLSL_HEADER, type ShaderSource } from './glsl.js';

const VERTEX_SHADER = /* glsl */ `
  uniform vec2 uTargetSize;  // In pixels.

  in vec2 aPixel;
  in vec3 aInPageAndOpacity;
  out vec3 vInPageAndOpacity;

  void main() {
    vInPageAndOpacity = aInPageAndOpacity;
    // The screen's rows run upwards.
    vec2 inClipSpace = (2.0 * aPixel / uTargetSize - 1.0) * vec2(1.0, -1.0);
    gl_Position = vec4(inClipSpace, 0.0, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D uImage;

  in vec3 vInPageAndOpacity;
  out vec4 color;

  void main() {
    color = texture(uImage, vInPageAndOpacity.xy) * vInPageAndOpacity.z;
  }
`;

export const SPRITE_SHADER_SOURCE: ShaderSource = {
  vertex: GLSL_HEADER + VERTEX_SHADER,
  fragment: GLSL_HEADER + FRAGMENT_SHADER,
};
