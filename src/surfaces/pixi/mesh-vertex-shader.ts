// The half of the mesh shader that reads a record and places one of its corners. It uses the
// switches, flags and varyings that mesh-shader.ts declares.

import { FIELD, WORDS_PER_TEXEL } from './records.js';

/**
 * GLSL for the words of a field, such as `texel1.zw`. The shader must have read that texel of the
 * record into a variable of that name.
 */
function words(field: keyof typeof FIELD, wordCount = 1): string {
  const texel = Math.floor(FIELD[field] / WORDS_PER_TEXEL);
  const firstWord = FIELD[field] % WORDS_PER_TEXEL;
  const components = 'xyzw'.slice(firstWord, firstWord + wordCount);
  return `texel${texel}.${components}`;
}

/** GLSL for the value of a field that is a float, or a vector of several. */
function floats(field: keyof typeof FIELD, count = 1): string {
  return `uintBitsToFloat(${words(field, count)})`;
}

const SHARED_FUNCTIONS = /* glsl */ `
  uniform vec4 uToTarget;    // The transform from the tile's pixels to the target's.
  uniform vec2 uTargetSize;  // In pixels.

  // A quad is this much larger than its shape, so that it holds every sample of each pixel that it
  // shades.
  uniform float uSampleMargin;

  // A vertex's index is four times the address of its record's first texel, plus its corner.
  uvec4 readTexel(int offset) {
    return texelAt((gl_VertexID >> 2) + offset);
  }

  // Which corner of its quad this vertex is. Both x and y are -1 or 1.
  vec2 quadCorner() {
    return vec2(gl_VertexID & 2, 2 * (gl_VertexID & 1)) - 1.0;
  }

  // Finds a point of the tile on the target. An anchored point keeps its distance from its anchor.
  vec2 toTarget(vec2 point, vec2 anchor, uint anchoring) {
    if (anchoring == NOT_ANCHORED) return applyTransform(uToTarget, point);

    vec2 rotation = anchoring == ANCHORED_UPRIGHT ? vec2(1, 0) : normalize(uToTarget.xy);
    return applyTransform(uToTarget, anchor) + rotateAndScale(point - anchor, rotation);
  }
`;

const SEGMENT_FUNCTIONS = /* glsl */ `
  const float NO_GAP = 1e9;

  // How far a segment's quad has to run on past one end, to hold the cap or join there.
  float overhang(uint style, vec2 direction, vec2 neighborEdge, float radius) {
    if (isCap(style)) return style == BUTT_CAP ? 0.5 : radius;

    float turnCosine = dot(direction, normalize(neighborEdge));
    float halfTurnTangent = sqrt(max(0.0, 1.0 - turnCosine) / max(1e-4, 1.0 + turnCosine));
    return radius * (style == MITER_JOIN ? halfTurnTangent : min(halfTurnTangent, 1.0));
  }

  // Sets a segment's varyings, and returns where this corner of its quad goes.
  vec2 setUpSegment(vec2 start, vec2 anchor, uint flags, uvec4 texel1) {
    uvec4 texel2 = readTexel(2);
    uvec4 texel3 = readTexel(3);

    uint anchoring = anchoringOf(flags);
    vec2 end = toTarget(${floats('segmentEnd', 2)}, anchor, anchoring);
    vec2 previousEdge = start - toTarget(${floats('previousVertex', 2)}, anchor, anchoring);
    vec2 nextEdge = toTarget(${floats('nextVertex', 2)}, anchor, anchoring) - end;
    vStart = start;
    vEnd = end;
    vPreviousEdge = previousEdge;
    vNextEdge = nextEdge;

    // A stroke with a gap is drawn as one wide stroke that is hollow. Antialiasing reaches half a
    // pixel beyond the stroke's edge.
    float width = ${floats('strokeWidth')};
    float blur = ${floats('strokeBlur')};
    float gap = ${floats('strokeGap')};
    float halfWidth = gap > 0.0 ? gap / 2.0 + width : width / 2.0;
    float radius = halfWidth + 0.5;
    vStrokeRadius = radius;
    vMaxCoverage = blur + gap > 0.0 ? 1.0 : min(width, 1.0);
    vFadeWidth = 1.0 + blur;
    vGapDepth = gap > 0.0 ? width + 1.0 + blur : NO_GAP;

    // The quad's x runs along the segment, and its y across.
    vec2 corner = quadCorner();
    vec2 direction = normalize(end - start);
    bool isAtEnd = corner.x > 0.0;
    vec2 endPoint = isAtEnd ? end : start;
    uint style = isAtEnd ? endStyleOf(flags) : startStyleOf(flags);
    vec2 neighborEdge = isAtEnd ? nextEdge : previousEdge;
    vec2 reach = vec2(overhang(style, direction, neighborEdge, radius), radius) + uSampleMargin;
    return endPoint + rotateAndScale(corner * reach, direction);
  }
`;

const DOT_FUNCTIONS = /* glsl */ `
  // Where the antialiased edge of a circle ends. A fade of one pixel adds pi / 12 to the circle's
  // area, so the radius is reduced to make up for that, but not to less than half a pixel.
  float antialiasedRadius(float radius) {
    return sqrt(max(radius * radius - 1.0 / 12.0, 0.25)) + 0.5;
  }

  // Sets a dot's varyings, and returns where this corner of its quad goes.
  vec2 setUpDot(vec2 center, uvec4 texel1) {
    float discRadius = ${floats('dotRadius')};
    float ringWidth = ${floats('ringWidth')};
    float blur = ${floats('dotBlur')};
    vec2 radii = vec2(discRadius, discRadius + ringWidth);
    vec2 antialiasedRadii = vec2(antialiasedRadius(radii.x), antialiasedRadius(radii.y));
    vec2 drawnRadii = blur > 0.0 ? radii : antialiasedRadii;

    vCenter = center;
    vDotRadii = drawnRadii;
    vRingColor = unpackColor(${words('ringColor')});
    // The smallest circle that is drawn has an area of pi / 3. A smaller one is made fainter.
    vDotStrengths = min(3.0 * radii * radii, 1.0);
    vDotBlur = blur;
    return center + quadCorner() * (drawnRadii.y + uSampleMargin);
  }
`;

export const MESH_VERTEX_SHADER = /* glsl */ `
  ${SHARED_FUNCTIONS}
  #if HAS_SEGMENT
    ${SEGMENT_FUNCTIONS}
  #endif
  #if HAS_DOT
    ${DOT_FUNCTIONS}
  #endif

  void main() {
    uvec4 texel0 = readTexel(0);
    uvec4 texel1 = readTexel(1);

    uint flags = ${words('flags')};
    uint kind = kindOf(flags);
    uint anchoring = anchoringOf(flags);
    vFlags = flags;
    vColor = unpackColor(${words('color')});

    vec2 inTile = ${floats('position', 2)};
    vec2 anchor = ${floats('anchor', 2)};
    vec2 position = toTarget(inTile, anchor, anchoring);

    #if HAS_SEGMENT
      if (kind == KIND_SEGMENT) position = setUpSegment(position, anchor, flags, texel1);
    #endif
    #if HAS_DOT
      if (kind == KIND_DOT) position = setUpDot(position, texel1);
    #endif
    #if HAS_IMAGE || HAS_SHADED
      uvec4 texel2 = readTexel(2);
    #endif
    #if HAS_SHADED
      vInShading = ${floats('shadingU', 2)};
      vShadingAddress = int(${words('shadingAddress')});
    #endif
    #if HAS_IMAGE
      // An upright image moves by whole pixels, so that it stays sharp.
      bool isUprightImage = kind == KIND_IMAGE && anchoring == ANCHORED_UPRIGHT;
      if (isUprightImage) position = inTile + round(position - inTile);

      vInImage = ${floats('imageU', 3)};
    #endif
    #if IS_HAIRLINES
      vOnLine = position;
    #endif

    vec2 inClipSpace = 2.0 * position / uTargetSize - 1.0;
    gl_Position = vec4(inClipSpace, 0.0, 1.0);
  }
`;
