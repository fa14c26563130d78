import type * as HarfBuzz from 'harfbuzzjs';
import { bytesOfBase64 } from '../../features/bitmap.js';
import { Shape } from '../geometry/shape.js';
import { EM, Font, type Glyph, type Segment, type Typeface } from '../style/font.js';

/** How far below the pen the baseline is, as in SDF ranges, so that both kinds of font sit alike. */
const BASELINE = 25.5;
const CURVE_STEPS = 6;
const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true', 'ttcf'];

/** A TrueType or OpenType font, shaped by HarfBuzz. */
class FileFont extends Font implements Typeface {
  readonly name: string;
  readonly family: string;
  readonly weight: number;
  readonly isItalic: boolean;
  private readonly font: HarfBuzz.Font;
  private readonly buffer: HarfBuzz.Buffer;
  private readonly scale: number;
  private readonly codePoints: Set<number>;
  private readonly outlines = new Map<number, Shape>();

  constructor(
    private readonly harfBuzz: typeof HarfBuzz,
    readonly bytes: Uint8Array,
  ) {
    super();
    const face = new harfBuzz.Face(new harfBuzz.Blob(new Uint8Array(bytes).buffer));
    this.name = face.getName(4, 'en');
    this.family = face.getName(16, 'en') || face.getName(1, 'en');
    const metrics = face.referenceTable('OS/2');
    this.weight = metrics ? 256 * metrics[4] + metrics[5] : 400;
    this.isItalic = ((metrics?.[63] ?? 0) & 1) === 1;
    this.font = new harfBuzz.Font(face);
    this.buffer = new harfBuzz.Buffer();
    this.scale = EM / face.upem;
    this.codePoints = new Set(face.collectUnicodes());
    if (this.codePoints.size === 0)
      throw new TypeError('the font is damaged: it has no characters');
  }

  load(): undefined {}

  has(codePoint: number): boolean {
    return this.codePoints.has(codePoint);
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    const { buffer, harfBuzz, scale } = this;
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(isRightToLeft ? harfBuzz.Direction.RTL : harfBuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfBuzz.shape(this.font, buffer);
    const positions = buffer.getGlyphPositions();
    const infos = buffer.getGlyphInfos();
    const step = isRightToLeft ? -1 : 1;
    const glyphs = infos.map(({ codepoint: id, cluster }, i) => {
      // A cluster's characters go with its first glyph that moves the pen, or if none does, its first.
      let [first, after] = [i, i];
      while (infos[first - step]?.cluster === cluster) first -= step;
      while (infos[after]?.cluster === cluster) after += step;
      let bearer = first;
      while (bearer !== after && positions[bearer].xAdvance === 0) bearer += step;
      const source = {
        face: this,
        id,
        text:
          i === (bearer === after ? first : bearer)
            ? text.slice(cluster, infos[after]?.cluster)
            : '',
      };
      const { xAdvance, xOffset, yOffset } = positions[i];
      return {
        cluster,
        advance: xAdvance * scale,
        x: xOffset * scale,
        y: BASELINE - yOffset * scale,
        outline: this.outlineOf(id),
        source,
      };
    });
    return isRightToLeft ? glyphs.reverse() : glyphs;
  }

  curvesOf(id: number): Segment[] {
    let pen: number[] = [];
    return this.font.glyphToJson(id).map(({ type, values: given }): Segment => {
      const pairs = given.map((value, i) => value * (i % 2 === 0 ? this.scale : -this.scale));
      const values =
        type === 'Q'
          ? [...pen, ...pairs.slice(2)]
              .map((end, i) => (end + 2 * pairs[i % 2]) / 3)
              .concat(pairs.slice(2))
          : pairs;
      pen = pairs.slice(-2);
      return { op: type === 'Q' ? 'C' : (type as Segment['op']), values };
    });
  }

  private outlineOf(id: number): Shape {
    let outline = this.outlines.get(id);
    if (outline) return outline;
    const rings: number[][] = [];
    for (const { type, values } of this.font.glyphToJson(id)) {
      const pairs = values.map((value, i) => value * (i % 2 === 0 ? this.scale : -this.scale));
      const ring = rings[rings.length - 1];
      if (type === 'M') rings.push(pairs);
      else if (type === 'Z') ring.push(ring[0], ring[1]);
      else ring.push(...flattened([...ring.slice(-2), ...pairs]));
    }
    this.outlines.set(id, (outline = Shape.of(rings, { isClosed: true })));
    return outline;
  }
}

/** Points along a Bézier curve of any degree, after its first (de Casteljau). */
function flattened(controls: number[]): number[] {
  const steps = controls.length > 4 ? CURVE_STEPS : 1;
  return Array.from({ length: steps }, (_, step) => {
    let points = controls;
    while (points.length > 2)
      points = points
        .slice(2)
        .map((value, i) => points[i] + ((value - points[i]) * (step + 1)) / steps);
    return points;
  }).flat();
}

/** `name` is for errors. */
export async function fontFromBytes(bytes: Uint8Array, name: string): Promise<Font> {
  if (!SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4))))
    throw new TypeError(`${name} is not a TTF or OTF font; WOFF has to be converted first`);
  try {
    return new FileFont(await import('harfbuzzjs'), bytes);
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

export async function bundledFont(): Promise<Font> {
  const { default: url } =
    await import('@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf?inline');
  return fontFromBytes(bytesOfBase64(url.slice(url.indexOf(',') + 1)), 'Noto Sans');
}
