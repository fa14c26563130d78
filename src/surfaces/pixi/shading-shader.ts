// The part of the mesh's fragment shader that paints gradients and hatching. It does what
// ../raster/kernels/shading.ts does, from a shading record, which records.ts describes.

import { SHADING_CODES } from '../shading.js';

export const SHADING_FUNCTIONS = /* glsl */ `
  // The total width of the lines between 0 and a position, if one starts at each whole number.
  vec2 inkUpTo(vec2 position, float lineShare) {
    return floor(position) * lineShare + min(fract(position), lineShare);
  }

  // The share of the pixel that is covered by the lines along whole values of u, and of v.
  vec2 lineCoverages(float pixelSize, float lineShare) {
    vec2 start = fract(vInShading) + (lineShare - pixelSize) / 2.0;
    return (inkUpTo(start + pixelSize, lineShare) - inkUpTo(start, lineShare)) / pixelSize;
  }

  vec4 gradientColor(float value, int stopCount) {
    uvec4 below = texelAt(vShadingAddress + 1);
    for (int i = 2; i <= stopCount; i++) {
      uvec4 above = texelAt(vShadingAddress + i);
      float from = uintBitsToFloat(below.x);
      float to = uintBitsToFloat(above.x);
      if (value < to) {
        float fraction = value > from ? (value - from) / (to - from) : 0.0;
        return mix(unpackColor(below.y), unpackColor(above.y), fraction);
      }
      below = above;
    }
    return unpackColor(below.y);
  }

  // The size of a pixel is in the units of u and v.
  vec4 shadingColor(float pixelSize) {
    uvec4 header = texelAt(vShadingAddress);
    uint code = header.x;
    if (code == ${SHADING_CODES.linear}u) return gradientColor(vInShading.x, int(header.y));
    if (code == ${SHADING_CODES.radial}u) return gradientColor(length(vInShading), int(header.y));

    vec2 coverages = lineCoverages(pixelSize, uintBitsToFloat(header.z));
    float crossing = code == ${SHADING_CODES.crossHatch}u ? coverages.y : 0.0;
    return vColor * mix(coverages.x, 1.0, crossing);
  }
`;
