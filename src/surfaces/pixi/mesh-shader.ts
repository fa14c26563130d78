// The shader that draws records (see records.ts). Strokes and dots are widened here, in the target's pixels, so they keep
// their size at any scale. Their edges are smoothed by distance, as the raster kernels do it. Triangles rely on multisampling.

import { SHADER_NUDGE_PX } from '../tile-edges.js';
import { KIND, TEXELS_PER_ROW } from './records.js';

const VARYINGS = `
  flat VARYING vec4 vColor;
  flat VARYING uint vFacts;
  #if HAS_SEGMENT || HAS_DOT
    flat VARYING vec4 vPlace;  // a segment's ends; a dot's centre, and where its disc and its ring fade out
    flat VARYING vec4 vMore;   // the edges before and after a segment; a dot's ring colour
    flat VARYING vec4 vPen;    // a segment's radius, greatest coverage, fade and depth of gap; the strength of a dot's disc and ring, and its blur
  #endif
  #if HAS_IMAGE
    VARYING vec3 vInImage;
  #endif
  const uint ROUND_CAP = 0u, BUTT_CAP = 1u, JOINED = 4u, MITER_JOIN = 5u, BEVEL_JOIN = 6u;
`;

const VERTEX = `
  uniform highp usampler2D uRecords;
  uniform vec4 uToTarget;
  uniform vec2 uTargetSize;

  uvec4 texel(int offset) {
    int address = (gl_VertexID >> 2) + offset;
    return texelFetch(uRecords, ivec2(address % ${TEXELS_PER_ROW}, address / ${TEXELS_PER_ROW}), 0);
  }
  vec4 colorOf(uint bytes) { return vec4((uvec4(bytes) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0; }
  vec2 turned(vec2 p, vec2 by) { return vec2(by.x * p.x - by.y * p.y, by.y * p.x + by.x * p.y); }

  vec2 placed(uvec2 bits, vec2 anchor, uint hold) {
    vec2 p = uintBitsToFloat(bits);
    vec2 onMap = turned(hold == 0u ? p : anchor, uToTarget.xy) + uToTarget.zw;
    return hold == 0u ? onMap : onMap + turned(p - anchor, hold == 1u ? vec2(1, 0) : normalize(uToTarget.xy));
  }

  // How far a segment's quad has to run on past an end.
  float overrun(uint end, vec2 along, vec2 neighbour, float radius) {
    if (end < JOINED) return end == BUTT_CAP ? 0.5 : radius;
    float cosine = dot(along, normalize(neighbour));
    float tangent = sqrt(max(0.0, 1.0 - cosine) / max(1e-4, 1.0 + cosine));
    return radius * (end == MITER_JOIN ? tangent : min(tangent, 1.0));
  }

  float fadeRadius(float radius) { return sqrt(max(radius * radius - 1.0 / 12.0, 0.25)) + 0.5; }

  void main() {
    uvec4 first = texel(0), second = texel(1);
    uint kind = first.w & 15u, hold = (first.w >> 4) & 3u;
    vec2 anchor = uintBitsToFloat(second.xy);
    vec2 corner = vec2(gl_VertexID & 2, 2 * (gl_VertexID & 1)) - 1.0;
    vec2 position = placed(first.xy, anchor, hold);
    vColor = colorOf(first.z);
    vFacts = first.w;
    // A quad is this much larger than its shape, so that it holds every sample of each pixel that it shades.
    const float SAMPLES = 0.45;

    #if HAS_SEGMENT
    if (kind == ${KIND.segment}u) {
      uvec4 beyond = texel(2);
      vec3 pen = uintBitsToFloat(texel(3).xyz);  // width, blur and gap
      float radius = (pen.z > 0.0 ? pen.z / 2.0 + pen.x : pen.x / 2.0) + 0.5;
      vec2 end = placed(second.zw, anchor, hold), along = normalize(end - position);
      vPlace = vec4(position, end);
      vMore = vec4(position - placed(beyond.xy, anchor, hold), placed(beyond.zw, anchor, hold) - end);
      vPen = vec4(radius, pen.y + pen.z > 0.0 ? 1.0 : min(pen.x, 1.0), 1.0 + pen.y, pen.z > 0.0 ? pen.x + 1.0 + pen.y : 1e9);
      bool isEnd = corner.x > 0.0;
      float run = overrun((first.w >> (isEnd ? 9 : 6)) & 7u, along, isEnd ? vMore.zw : vMore.xy, radius);
      position = (isEnd ? end : position) + turned(corner * (vec2(run, radius) + SAMPLES), along);
    }
    #endif
    #if HAS_DOT
    if (kind == ${KIND.dot}u) {
      vec2 radii = vec2(anchor.x, anchor.x + anchor.y);
      float blur = uintBitsToFloat(second.w);
      vPlace = vec4(position, blur > 0.0 ? radii : vec2(fadeRadius(radii.x), fadeRadius(radii.y)));
      vMore = colorOf(second.z);
      vPen = vec4(min(3.0 * radii * radii, 1.0), blur, 0.0);
      position += corner * (vPlace.w + SAMPLES);
    }
    #endif
    #if HAS_IMAGE
      // An upright image moves by whole pixels, so that it stays sharp.
      if (kind == ${KIND.image}u && hold == 1u) position = uintBitsToFloat(first.xy) + round(position - uintBitsToFloat(first.xy));
      vInImage = uintBitsToFloat(texel(2).xyz);
    #endif
    gl_Position = vec4(2.0 * position / uTargetSize - 1.0, 0.0, 1.0);
  }
`;

const FRAGMENT = `
  uniform sampler2D uImage;
  uniform vec4 uToTile;
  out vec4 color;

  #if HAS_SEGMENT
  float coverageAt(float distance) {
    float depth = vPen.x - distance;
    return clamp(min(depth, vPen.w - depth) / vPen.z, 0.0, vPen.y);
  }

  // The coverage of a pixel at p from one end of a segment. Both directions point away from the segment. At a join, the pixels
  // on the far side of the bisector are left to the neighbour, so none is blended twice.
  float nearEnd(uint end, vec2 p, vec2 along, vec2 neighbour, float across, bool ownsBisector) {
    float beyond = dot(p, along), radius = vPen.x, distance = across;
    bool isRound = end == ROUND_CAP || end == JOINED;
    if (isRound && beyond > 0.0) distance = length(p);
    if (end < JOINED) return coverageAt(distance) * (isRound ? 1.0 : clamp((end == BUTT_CAP ? 0.5 : radius) - beyond, 0.0, 1.0));

    vec2 onward = normalize(neighbour);
    float side = dot(p, along + onward) + (ownsBisector ? -1e-3 : 1e-3);
    if (side > 0.0 && (beyond > 0.0 || dot(p, onward) < length(neighbour))) return 0.0;
    if (end == BEVEL_JOIN && beyond > 0.0) {
      float inset = (radius - 0.5) * (1.0 - length(along + onward) / 2.0);
      distance = max(distance, dot(p, along - onward) / max(1e-4, length(along - onward)) + inset);
    }
    return coverageAt(distance);
  }
  #endif

  void main() {
    // A source's tile is the unit square, and has the pixels whose centres are in it.
    vec2 centre = gl_FragCoord.xy + ${SHADER_NUDGE_PX};
    vec2 inTile = vec2(uToTile.x * centre.x - uToTile.y * centre.y, uToTile.y * centre.x + uToTile.x * centre.y) + uToTile.zw;
    if (any(lessThan(inTile, vec2(0))) || any(greaterThanEqual(inTile, vec2(1)))) discard;
    uint kind = vFacts & 15u;
    float coverage = 1.0;
    color = vColor;
    #if HAS_SEGMENT
    if (kind == ${KIND.segment}u) {
      vec2 fromStart = gl_FragCoord.xy - vPlace.xy, along = normalize(vPlace.zw - vPlace.xy);
      float across = abs(fromStart.x * along.y - fromStart.y * along.x);
      coverage = min(
        nearEnd((vFacts >> 6) & 7u, fromStart, -along, -vMore.xy, across, true),
        nearEnd((vFacts >> 9) & 7u, gl_FragCoord.xy - vPlace.zw, along, vMore.zw, across, false));
      color *= coverage;
    }
    #endif
    #if HAS_DOT
    if (kind == ${KIND.dot}u) {
      vec2 inside = vPlace.zw - distance(gl_FragCoord.xy, vPlace.xy), covered = clamp(inside, 0.0, 1.0) * vPen.xy;
      if (vPen.z > 0.0) covered = smoothstep(0.0, vPen.z, inside.y) * vec2(vPlace.z < vPlace.w ? smoothstep(0.0, vPen.z, inside.x) : 1.0, 1.0);
      color = vColor * covered.x + vMore * (covered.y - covered.x);
    }
    #endif
    #if HAS_IMAGE
      vec4 sampled = texture(uImage, vInImage.xy / vInImage.z, -0.75);
      if (kind == ${KIND.image}u) color *= sampled;
    #endif
    #if HAS_DEPTH
      // A later shape is nearer. Within one shape, a pixel is drawn again only if it is better covered.
      if (coverage <= 0.0) discard;
      gl_FragDepth = 1.0 - (float(vFacts >> 12) * 4.0 + floor(coverage * 3.0)) / 1048576.0;
    #endif
  }
`;

export function meshShader(
  kinds: number,
  needsDepth: boolean,
): { vertex: string; fragment: string } {
  const flags = Object.entries(KIND).map(
    ([name, bit]) => `#define HAS_${name.toUpperCase()} ${kinds & bit ? 1 : 0}\n`,
  );
  const head = `#version 300 es\nprecision highp float;\nprecision highp int;\n${flags.join('')}#define HAS_DEPTH ${needsDepth ? 1 : 0}\n`;
  return {
    vertex: head + VARYINGS.replaceAll('VARYING', 'out') + VERTEX,
    fragment: head + VARYINGS.replaceAll('VARYING', 'in') + FRAGMENT,
  };
}
