// The half of the mesh shader that colours a pixel. It uses the switches, flags and varyings that
// mesh-shader.ts declares. Coverage is the share of a pixel that a shape covers, from 0 to 1.

import { SHADER_NUDGE_PX } from '../tile-edges.js';
import { SHADING_FUNCTIONS } from './shading-shader.js';

const SEGMENT_FUNCTIONS = /* glsl */ `
  // Moves a join's bisector a little, so that a pixel right on it goes to just one segment.
  const float TIE_BREAK = 1e-3;

  // The coverage of a pixel at some distance from the middle of the stroke.
  float coverageAt(float distanceFromLine) {
    float depth = vStrokeRadius - distanceFromLine;
    float distanceToGap = vGapDepth - depth;
    return clamp(min(depth, distanceToGap) / vFadeWidth, 0.0, vMaxCoverage);
  }

  // The coverage of a pixel, as far as one end of the segment decides it.
  //
  //   offset        From that end to the pixel.
  //   outward       The segment's direction, pointing out through that end.
  //   neighborEdge  The vector along the segment that is joined there, pointing away from that end.
  //   across        The pixel's distance from the line through the segment.
  //   winsTies      Whether this segment has the pixels that are right on the join's bisector.
  float endCoverage(
    uint style, vec2 offset, vec2 outward, vec2 neighborEdge, float across, bool winsTies
  ) {
    float pastEnd = dot(offset, outward);
    bool isPastEnd = pastEnd > 0.0;
    bool isRound = style == ROUND_CAP || style == ROUND_JOIN;
    float distanceFromLine = isRound && isPastEnd ? length(offset) : across;

    if (isCap(style)) {
      float capLength = style == BUTT_CAP ? 0.5 : vStrokeRadius;
      float shareInsideCap = isRound ? 1.0 : clamp(capLength - pastEnd, 0.0, 1.0);
      return coverageAt(distanceFromLine) * shareInsideCap;
    }

    // Pixels on the far side of the join's bisector are left to the neighbour, so that none is
    // blended twice. But a short neighbour may end before it reaches those beside this segment.
    vec2 onward = normalize(neighborEdge);
    float pastBisector = dot(offset, outward + onward) + (winsTies ? -TIE_BREAK : TIE_BREAK);
    if (pastBisector > 0.0) {
      bool isWithinNeighbor = dot(offset, onward) < length(neighborEdge);
      if (isPastEnd || isWithinNeighbor) return 0.0;
    }

    if (style == BEVEL_JOIN && isPastEnd) {
      // A bevel's edge faces the outside of the turn, and is nearer than the stroke's sides are.
      vec2 outsideOfTurn = outward - onward;
      float halfTurnCosine = length(outward + onward) / 2.0;
      float bevelInset = (vStrokeRadius - 0.5) * (1.0 - halfTurnCosine);
      float towardsBevel = dot(offset, outsideOfTurn) / max(1e-4, length(outsideOfTurn));
      distanceFromLine = max(distanceFromLine, towardsBevel + bevelInset);
    }
    return coverageAt(distanceFromLine);
  }

  float segmentCoverage(vec2 pixel) {
    vec2 fromStart = pixel - vStart;
    vec2 fromEnd = pixel - vEnd;
    vec2 direction = normalize(vEnd - vStart);
    float across = abs(fromStart.x * direction.y - fromStart.y * direction.x);

    uint startStyle = startStyleOf(vFlags);
    uint endStyle = endStyleOf(vFlags);
    float atStart = endCoverage(startStyle, fromStart, -direction, -vPreviousEdge, across, true);
    float atEnd = endCoverage(endStyle, fromEnd, direction, vNextEdge, across, false);
    return min(atStart, atEnd);
  }
`;

const DOT_FUNCTIONS = /* glsl */ `
  vec4 dotColor(vec2 pixel) {
    // In both of these, x is for the disc, and y for the disc and its ring together.
    vec2 depths = vDotRadii - distance(pixel, vCenter);
    vec2 coverages = clamp(depths, 0.0, 1.0) * vDotStrengths;

    if (vDotBlur > 0.0) {
      // The whole dot fades out at its edge. Within that, the disc fades into the ring.
      bool hasRing = vDotRadii.x < vDotRadii.y;
      float discShare = hasRing ? smoothstep(0.0, vDotBlur, depths.x) : 1.0;
      coverages = smoothstep(0.0, vDotBlur, depths.y) * vec2(discShare, 1.0);
    }

    float discCoverage = coverages.x;
    float ringCoverage = coverages.y - coverages.x;
    return vColor * discCoverage + vRingColor * ringCoverage;
  }
`;

export const MESH_FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D uImage;
  uniform vec4 uToTile;  // The transform that maps the source's tile to the unit square.

  out vec4 color;

  // Favours the larger of two mipmap levels, which keeps a shrunken image sharp.
  const float MIPMAP_BIAS = -0.75;

  #if HAS_SEGMENT
    ${SEGMENT_FUNCTIONS}
  #endif
  #if HAS_DOT
    ${DOT_FUNCTIONS}
  #endif
  #if HAS_SHADED
    ${SHADING_FUNCTIONS}
  #endif

  // This follows the rule in tile-edges.ts: a tile has the pixels whose centres are in it.
  bool isOutsideTile(vec2 pixel) {
    vec2 inTile = applyTransform(uToTile, pixel + ${SHADER_NUDGE_PX});
    return any(lessThan(inTile, vec2(0))) || any(greaterThanEqual(inTile, vec2(1)));
  }

  // The depth test keeps a translucent stroke from blending twice where it overlaps itself. Each
  // shape is nearer than those before it, and has four depths, one for each level of coverage. So
  // within one shape, a pixel is drawn again only if it is better covered.
  float depthFor(float coverage) {
    const float DEPTH_COUNT = 1048576.0;
    float nearness = float(shapeNumberOf(vFlags)) * 4.0 + floor(coverage * 3.0);
    return 1.0 - nearness / DEPTH_COUNT;
  }

  void main() {
    #if HAS_SHADED
      // This compares neighbouring pixels, so it has to come before any of them is discarded.
      float shadingPerPixel = length(dFdx(vInShading));
    #endif

    vec2 pixel = gl_FragCoord.xy;
    if (isOutsideTile(pixel)) discard;

    uint kind = kindOf(vFlags);
    float coverage = 1.0;
    color = vColor;

    #if HAS_SEGMENT
      if (kind == KIND_SEGMENT) {
        coverage = segmentCoverage(pixel);
        color *= coverage;
      }
    #endif
    #if HAS_DOT
      if (kind == KIND_DOT) color = dotColor(pixel);
    #endif
    #if HAS_IMAGE
      // This is sampled for every kind, because GLSL cannot choose a mipmap inside a branch.
      vec4 imageColor = texture(uImage, vInImage.xy / vInImage.z, MIPMAP_BIAS);
      if (kind == KIND_IMAGE) color *= imageColor;
    #endif
    #if HAS_SHADED
      if (kind == KIND_SHADED) color = shadingColor(shadingPerPixel);
    #endif
    #if IS_HAIRLINES
      color *= 1.0 - smoothstep(0.0, 1.0, distance(pixel, vOnLine));
    #endif
    #if HAS_DEPTH
      if (coverage <= 0.0) discard;
      gl_FragDepth = depthFor(coverage);
    #endif
  }
`;
