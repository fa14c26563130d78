import type * as HarfBuzz from 'harfbuzzjs';
import { toBinaryString } from '../../features/binary-string.js';
import { bytesOfBase64 } from '../../features/base64.js';
import type { Shape } from '../geometry/shape.js';
import { SourceError } from '../sources/source-errors.js';
import { EM, Font, type Glyph, type Segment, type Typeface } from '../style/font.js';
import type { ColorGlyphs, ImageDecoder } from './color/color-glyphs.js';
import { emojiAt, isEmoji } from './emoji.js';
import { toCubicSegments, toPolygon } from './glyph-outlines.js';
import { INVISIBLE } from './scripts.js';
import { unpackWoff, unpackWoff2 } from './web-fonts.js';

/** How far below the pen the baseline is. It matches SDF ranges, so both kinds of font line up. */
export const BASELINE = 25.5;

/** The first four bytes of TrueType, OpenType (CFF), Apple TrueType and collection files. */
const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true', 'ttcf'];
/** How to unpack each kind of web font, by its first four bytes. */
const UNPACKERS = new Map([
  ['wOFF', unpackWoff],
  ['wOF2', unpackWoff2],
]);
/** The ids of entries in a font's `name` table. */
const NAME_ID = { family: 1, fullName: 4, typographicFamily: 16 };
/** The byte offsets of two big-endian 16-bit fields in a font's `OS/2` table. */
const WEIGHT_CLASS_OFFSET = 4;
const SELECTION_FLAGS_OFFSET = 62;
const ITALIC_FLAG = 1;
const REGULAR_WEIGHT = 400;
const LETTER = /(?!\p{Emoji})\p{Letter}/u;
const FIRST_AFTER_ASCII = 0x80;

/** A run of text and HarfBuzz's glyphs for it, which are listed from left to right. */
interface ShapedRun {
  readonly text: string;
  readonly infos: readonly HarfBuzz.GlyphInfo[];
  readonly positions: readonly HarfBuzz.GlyphPosition[];
  /** What to add to a glyph's index to get the next glyph in reading order. */
  readonly step: 1 | -1;
}

/** A TrueType or OpenType font, shaped by HarfBuzz. */
class FileFont extends Font implements Typeface {
  readonly name: string;
  readonly family: string;
  readonly weight: number;
  readonly isItalic: boolean;
  private readonly font: HarfBuzz.Font;
  private readonly buffer: HarfBuzz.Buffer;
  /** From the font's own units to those of a font size of `EM`. */
  private readonly scale: number;
  private readonly codePoints: Set<number>;
  private readonly outlinesByGlyphId = new Map<number, Shape>();
  private colorGlyphs: ColorGlyphs | undefined;
  /** Whether the font has colour glyphs and no letters. */
  private isOnlyEmoji = false;

  constructor(
    private readonly harfBuzz: typeof HarfBuzz,
    readonly bytes: Uint8Array,
  ) {
    super();
    // The bytes may be a view of a larger buffer, so HarfBuzz gets a copy.
    const blob = new harfBuzz.Blob(new Uint8Array(bytes).buffer);
    const face = new harfBuzz.Face(blob);
    this.name = face.getName(NAME_ID.fullName, 'en');
    this.family =
      face.getName(NAME_ID.typographicFamily, 'en') || face.getName(NAME_ID.family, 'en');

    const os2Table = face.referenceTable('OS/2');
    const selectionFlags = os2Table ? readUint16(os2Table, SELECTION_FLAGS_OFFSET) : 0;
    this.weight = os2Table ? readUint16(os2Table, WEIGHT_CLASS_OFFSET) : REGULAR_WEIGHT;
    this.isItalic = (selectionFlags & ITALIC_FLAG) !== 0;

    this.font = new harfBuzz.Font(face);
    this.buffer = new harfBuzz.Buffer();
    this.scale = EM / face.upem;
    this.codePoints = new Set(face.collectUnicodes());
    if (this.codePoints.size === 0) {
      throw new TypeError('it has no characters');
    }
  }

  /** Loads the code that draws colour glyphs, if the font has any. */
  async enableColor(decodeImage: ImageDecoder): Promise<void> {
    const { face } = this.font;
    const hasColr = face.hasColorLayers() || face.hasColorPaint();
    if (!hasColr && !face.hasColorPng() && !face.referenceTable('SVG ')) return;

    const { ColorGlyphs } = await import('./color/color-glyphs.js');
    this.colorGlyphs = new ColorGlyphs(this.harfBuzz, this.font, decodeImage);
    const characters = [...this.codePoints].map((codePoint) => String.fromCodePoint(codePoint));
    this.isOnlyEmoji = !characters.some((character) => LETTER.test(character));
  }

  override get isColor(): boolean {
    return this.colorGlyphs !== undefined;
  }

  /** The whole file is in memory, so only the images of emoji are left to be decoded. */
  load(text: string): Promise<unknown> | undefined {
    if (!this.colorGlyphs) return undefined;

    const emojiInText = new Set<string>();
    for (let i = 0; i < text.length; i++) {
      for (const emoji of emojiAt(text, i)) {
        if (this.hasEmoji(emoji)) emojiInText.add(emoji);
      }
    }
    return Promise.all([...emojiInText].map((emoji) => this.loadEmoji(emoji)));
  }

  /** A font of emoji has digits and a space only for its sequences, and they are no use in text. */
  has(codePoint: number): boolean {
    if (this.isOnlyEmoji && codePoint < FIRST_AFTER_ASCII) return false;
    return this.codePoints.has(codePoint);
  }

  override hasEmoji(emoji: string): boolean {
    const hasPart = (character: string): boolean =>
      this.codePoints.has(character.codePointAt(0)!) || INVISIBLE.test(character);
    return this.isColor && [...emoji].every(hasPart);
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    const { scale, colorGlyphs } = this;
    // `load` has decoded images only for emoji that are shaped alone.
    const mayUseImages = this.isColor && isEmoji(text);
    const run = this.runHarfBuzz(text, isRightToLeft);

    // After shaping, HarfBuzz's `codepoint` holds the glyph's id.
    const glyphs = run.infos.map(({ codepoint: id, cluster }, i) => {
      const { xAdvance, xOffset, yOffset } = run.positions[i];
      const advance = xAdvance * scale;
      const x = xOffset * scale;
      const y = BASELINE - yOffset * scale;

      const image = mayUseImages ? colorGlyphs?.image(id) : undefined;
      const picture = image ?? colorGlyphs?.colrGlyph(id);
      if (picture) return { cluster, advance, x, y, picture };

      const outline = this.outline(id);
      // A blank is not written as text, because a PDF cannot embed a font of images.
      if (this.isOnlyEmoji && outline.vertexCount === 0) return { cluster, advance, x, y };

      const source = { face: this, id, text: textOfGlyph(run, i) };
      return { cluster, advance, x, y, outline, source };
    });
    return isRightToLeft ? glyphs.reverse() : glyphs;
  }

  curvesOf(id: number): Segment[] {
    return toCubicSegments(this.font.glyphToJson(id), this.scale);
  }

  private async loadEmoji(emoji: string): Promise<void> {
    // Among right-to-left words, a font may give other glyphs for the same emoji.
    const runs = [this.runHarfBuzz(emoji, false), this.runHarfBuzz(emoji, true)];
    const glyphIds = runs.flatMap(({ infos }) => infos.map(({ codepoint }) => codepoint));
    try {
      await Promise.all(glyphIds.map((id) => this.colorGlyphs!.loadImage(id)));
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new SourceError(`"${emoji}" in ${this.name} is damaged: ${reason}`, { cause });
    }
  }

  private runHarfBuzz(text: string, isRightToLeft: boolean): ShapedRun {
    const { buffer, harfBuzz } = this;
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(isRightToLeft ? harfBuzz.Direction.RTL : harfBuzz.Direction.LTR);
    buffer.guessSegmentProperties();
    harfBuzz.shape(this.font, buffer);

    const positions = buffer.getGlyphPositions();
    const infos = buffer.getGlyphInfos();
    return { text, infos, positions, step: isRightToLeft ? -1 : 1 };
  }

  private outline(glyphId: number): Shape {
    let outline = this.outlinesByGlyphId.get(glyphId);
    if (!outline) {
      outline = toPolygon(this.font.glyphToJson(glyphId), this.scale);
      this.outlinesByGlyphId.set(glyphId, outline);
    }
    return outline;
  }
}

/**
 * The characters that a glyph stands for in formats that keep text. A cluster of several glyphs,
 * such as a letter and its accent, gives all its characters to its first glyph that moves the pen,
 * or to its first glyph if none does. The other glyphs get none.
 */
function textOfGlyph({ text, infos, positions, step }: ShapedRun, glyphIndex: number): string {
  const { cluster } = infos[glyphIndex];

  let clusterStart = glyphIndex;
  while (infos[clusterStart - step]?.cluster === cluster) {
    clusterStart -= step;
  }
  let nextClusterStart = glyphIndex;
  while (infos[nextClusterStart]?.cluster === cluster) {
    nextClusterStart += step;
  }

  let owner = clusterStart;
  while (owner !== nextClusterStart && positions[owner].xAdvance === 0) {
    owner += step;
  }
  if (owner === nextClusterStart) owner = clusterStart;

  return glyphIndex === owner ? text.slice(cluster, infos[nextClusterStart]?.cluster) : '';
}

function readUint16(bytes: Uint8Array, offset: number): number {
  return 256 * bytes[offset] + bytes[offset + 1];
}

/** A file is not a font, is in a format that is not supported, or is damaged. */
export class UnusableFontError extends TypeError {}

/**
 * Makes a font from a TTF, OTF, WOFF or WOFF2 file. `name` identifies the file in errors. Without
 * `decodeImage`, the font's colour glyphs are not used.
 */
export async function fontFromBytes(
  bytes: Uint8Array,
  name: string,
  decodeImage?: ImageDecoder,
): Promise<Font> {
  const signature = toBinaryString(bytes.subarray(0, 4));
  const unpack = UNPACKERS.get(signature);
  if (!unpack && !SIGNATURES.includes(signature)) {
    throw new UnusableFontError(`${name} is not a TTF, OTF, WOFF or WOFF2 font`);
  }

  const harfBuzz = await import('harfbuzzjs');
  let font: FileFont;
  try {
    font = new FileFont(harfBuzz, unpack ? await unpack(bytes) : bytes);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new UnusableFontError(`${name}: the font is damaged: ${reason}`, { cause });
  }

  if (decodeImage) await font.enableColor(decodeImage);
  return font;
}

/** Loads Noto Sans, which is built into the package as a data URL. */
export async function loadBundledFont(): Promise<Font> {
  const { default: dataUrl } =
    await import('@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf?inline');
  const base64 = dataUrl.slice(dataUrl.indexOf(',') + 1);
  return fontFromBytes(bytesOfBase64(base64), 'Noto Sans');
}
