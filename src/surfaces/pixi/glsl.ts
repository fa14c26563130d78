// What all the shaders share.

/** The two halves of a shader program, in GLSL. */
export interface ShaderSource {
  readonly vertex: string;
  readonly fragment: string;
}

/** The start of every shader. */
export const GLSL_HEADER = `#version 300 es
  precision highp float;
  precision highp int;
`;

/** GLSL functions for a `Transform`, which a shader is given as the vector (a, b, dx, dy). */
export const TRANSFORM_FUNCTIONS = /* glsl */ `
  // Turns a vector by the angle of "factor" and scales it by its length, as complex numbers do.
  vec2 rotateAndScale(vec2 vector, vec2 factor) {
    return vec2(
      factor.x * vector.x - factor.y * vector.y,
      factor.y * vector.x + factor.x * vector.y
    );
  }

  vec2 applyTransform(vec4 transform, vec2 point) {
    return rotateAndScale(point, transform.xy) + transform.zw;
  }
`;
