// The shader that draws a mesh's records, which records.ts describes.
//
// A line's segment or a dot is drawn on a quad. The vertex shader sizes that quad in the target's
// pixels, so strokes and dots keep their size at any zoom. The fragment shader then antialiases
// them by each pixel's distance from their edges, as the raster kernels do. The triangles of fills
// and images rely on multisampling instead, unless they have a smooth line or a clear margin around
// them.
//
// This file holds what the two halves share, and joins the pieces together.

import { GLSL_HEADER, type ShaderSource, TRANSFORM_FUNCTIONS } from './glsl.js';
import { MESH_FRAGMENT_SHADER } from './mesh-fragment-shader.js';
import { MESH_VERTEX_SHADER } from './mesh-vertex-shader.js';
import {
  ANCHORING,
  CAP,
  FLAG_SHIFT,
  JOIN,
  JOINED,
  KIND,
  type MeshData,
  TEXELS_PER_ROW,
} from './records.js';

/** What decides which variant of the shader a mesh needs. */
export type MeshVariant = Pick<MeshData, 'kinds' | 'needsDepth' | 'isHairlines'>;

const RECORD_FLAGS = /* glsl */ `
  const uint KIND_SEGMENT = ${KIND.segment}u;
  const uint KIND_DOT = ${KIND.dot}u;
  const uint KIND_IMAGE = ${KIND.image}u;
  const uint KIND_SHADED = ${KIND.shaded}u;

  const uint NOT_ANCHORED = ${ANCHORING.none}u;
  const uint ANCHORED_UPRIGHT = ${ANCHORING.upright}u;

  // The styles of a segment's end. The only other one is the square cap.
  const uint ROUND_CAP = ${CAP.round}u;
  const uint BUTT_CAP = ${CAP.butt}u;
  const uint ROUND_JOIN = ${JOINED + JOIN.round}u;
  const uint MITER_JOIN = ${JOINED + JOIN.miter}u;
  const uint BEVEL_JOIN = ${JOINED + JOIN.bevel}u;
  bool isCap(uint style) { return style < ${JOINED}u; }

  uint kindOf(uint flags) { return flags & 31u; }
  uint anchoringOf(uint flags) { return (flags >> ${FLAG_SHIFT.anchoring}) & 3u; }
  uint startStyleOf(uint flags) { return (flags >> ${FLAG_SHIFT.startStyle}) & 7u; }
  uint endStyleOf(uint flags) { return (flags >> ${FLAG_SHIFT.endStyle}) & 7u; }
  uint shapeNumberOf(uint flags) { return flags >> ${FLAG_SHIFT.shapeNumber}; }
`;

const RECORD_FUNCTIONS = /* glsl */ `
  uniform highp usampler2D uRecords;

  uvec4 texelAt(int address) {
    ivec2 columnAndRow = ivec2(address % ${TEXELS_PER_ROW}, address / ${TEXELS_PER_ROW});
    return texelFetch(uRecords, columnAndRow, 0);
  }

  vec4 unpackColor(uint bytes) {
    uvec4 channels = (uvec4(bytes) >> uvec4(0, 8, 16, 24)) & 255u;
    return vec4(channels) / 255.0;
  }
`;

/** Declares what the vertex shader hands to the fragment shader, in the target's pixels. */
function declareVaryings(direction: 'in' | 'out'): string {
  return /* glsl */ `
    flat ${direction} vec4 vColor;
    flat ${direction} uint vFlags;

    #if HAS_SEGMENT || HAS_DOT
      // A record is never both a segment and a dot, so the two share these, under the names below.
      flat ${direction} vec4 vShared0;
      flat ${direction} vec4 vShared1;
      flat ${direction} vec4 vShared2;
    #endif

    #define vStart        vShared0.xy  // Where a segment starts.
    #define vEnd          vShared0.zw  // Where it ends.
    #define vPreviousEdge vShared1.xy  // The vector along the segment before it.
    #define vNextEdge     vShared1.zw  // The vector along the segment after it.
    #define vStrokeRadius vShared2.x   // How far from the segment the coverage falls to 0.
    #define vMaxCoverage  vShared2.y   // Less than 1 for a line that is thinner than a pixel.
    #define vFadeWidth    vShared2.z   // The distance over which the coverage rises from 0 to 1.
    #define vGapDepth     vShared2.w   // How far inside the stroke's edge its gap starts.

    // In each of a dot's pairs, x is for its disc, and y for the disc and its ring together.
    #define vCenter       vShared0.xy  // Where a dot is.
    #define vDotRadii     vShared0.zw  // How far from the centre the coverage falls to 0.
    #define vRingColor    vShared1
    #define vDotStrengths vShared2.xy  // Less than 1 for a circle that is smaller than a pixel.
    #define vDotBlur      vShared2.z

    #if IS_HAIRLINES
      ${direction} vec2 vOnLine;       // The point of the hairline that the pixel is drawn for.
    #endif
    #if HAS_IMAGE
      ${direction} vec3 vInImage;      // In homogeneous coordinates.
    #endif
    #if HAS_SHADED
      ${direction} vec2 vInShading;
      flat ${direction} int vShadingAddress;
    #endif
  `;
}

/** Defines the switches that leave out of a shader the code that a mesh does not need. */
function defineSwitches({ kinds, needsDepth, isHairlines }: MeshVariant): string {
  return /* glsl */ `
    #define HAS_SEGMENT ${kinds & KIND.segment ? 1 : 0}
    #define HAS_DOT ${kinds & KIND.dot ? 1 : 0}
    #define HAS_IMAGE ${kinds & KIND.image ? 1 : 0}
    #define HAS_SHADED ${kinds & KIND.shaded ? 1 : 0}
    #define IS_HAIRLINES ${isHairlines ? 1 : 0}
    #define HAS_DEPTH ${needsDepth ? 1 : 0}
  `;
}

/** The source of the shader for one variant of mesh. */
export function meshShaderSource(variant: MeshVariant): ShaderSource {
  const header =
    GLSL_HEADER + defineSwitches(variant) + RECORD_FLAGS + RECORD_FUNCTIONS + TRANSFORM_FUNCTIONS;
  return {
    vertex: header + declareVaryings('out') + MESH_VERTEX_SHADER,
    fragment: header + declareVaryings('in') + MESH_FRAGMENT_SHADER,
  };
}
