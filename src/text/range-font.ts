import { SourceError } from '../sources/source-errors.js';
import { Font, type Glyph } from '../style/font.js';
import { ARABIC, joinArabicLetters } from './arabic.js';
import { BITMAP_BORDER, makeFieldBitmap, type RangeGlyph, readGlyphRange } from './glyph-ranges.js';

const RANGE_SIZE = 256;
/** A code point in the range that holds the joined forms of the basic Arabic letters. */
const BASIC_ARABIC_FORM = 0xfe80;
/** Pairs of characters that swap places in right-to-left text. */
const MIRRORED_PAIRS = '()[]{}<>«»';

/** Fetches a range by its name, such as `'0-255'`. It gives `undefined` if there is none. */
type FetchRange = (rangeName: string) => Promise<Uint8Array | undefined>;

/**
 * A font that comes as signed distance fields, in ranges of 256 characters that are fetched when
 * a text needs them. A MapLibre style's `glyphs` are of this kind.
 */
export class RangeFont extends Font {
  private readonly glyphsByCodePoint = new Map<number, RangeGlyph>();
  /** The ranges that have been asked for. Range n starts at code point 256 × n. */
  private readonly ranges = new Map<number, Promise<void> | 'loaded'>();
  /** Those of the loaded ranges that do not exist. */
  private readonly absentRanges = new Set<number>();

  constructor(
    readonly name: string,
    private readonly fetchRange: FetchRange,
  ) {
    super();
  }

  load(text: string): Promise<unknown> | undefined {
    const pending: Promise<void>[] = [];
    for (const range of rangesNeededBy(text)) {
      const state = this.ranges.get(range) ?? this.loadRange(range);
      if (state !== 'loaded') pending.push(state);
    }
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  has(codePoint: number): boolean {
    return this.glyphsByCodePoint.has(codePoint);
  }

  /** As in MapLibre, a range that exists has the last word on its characters. */
  override fallsBackFor(codePoint: number): boolean {
    return this.absentRanges.has(rangeOf(codePoint));
  }

  override absentPartsFor(text: string): string[] {
    const ranges = [...rangesOfCharacters(text)].filter((range) => this.absentRanges.has(range));
    return ranges.map((range) => this.describe(range));
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    const { glyphsByCodePoint } = this;
    const glyphs: Glyph[] = [];

    for (const { codePoint, index } of joinArabicLetters(text)) {
      const preferred = isRightToLeft ? mirror(codePoint) : codePoint;
      // If the font lacks the joined or mirrored form, the character is drawn as it was written.
      const glyph =
        glyphsByCodePoint.get(preferred) ?? glyphsByCodePoint.get(text.codePointAt(index)!);
      if (!glyph) continue;

      glyph.bitmap ??= makeFieldBitmap(glyph);
      glyphs.push({
        cluster: index,
        advance: glyph.advance,
        x: glyph.left - BITMAP_BORDER,
        y: -glyph.top - BITMAP_BORDER,
        field: glyph.bitmap,
      });
    }
    return glyphs;
  }

  private loadRange(range: number): Promise<void> {
    const loading = this.fetchRange(nameOf(range)).then((bytes) => {
      if (bytes?.length) this.addGlyphs(bytes, range);
      else this.absentRanges.add(range);
      this.ranges.set(range, 'loaded');
    });
    this.ranges.set(range, loading);
    // A range that fails is forgotten, so the next text that needs it tries again.
    loading.catch(() => this.ranges.delete(range));
    return loading;
  }

  private addGlyphs(bytes: Uint8Array, range: number): void {
    try {
      for (const glyph of readGlyphRange(bytes)) {
        // A glyph from another range would show only if this one had happened to be loaded.
        if (rangeOf(glyph.codePoint) === range) this.glyphsByCodePoint.set(glyph.codePoint, glyph);
      }
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new SourceError(`${this.describe(range)} are damaged: ${reason}`, { cause });
    }
  }

  private describe(range: number): string {
    return `the glyphs ${nameOf(range)} of ${this.name}`;
  }
}

/** The ranges that hold a text's characters, and the joined forms of its Arabic letters. */
function rangesNeededBy(text: string): Set<number> {
  const ranges = rangesOfCharacters(text);
  if (ARABIC.test(text)) {
    for (const { codePoint } of joinArabicLetters(text)) {
      ranges.add(rangeOf(codePoint));
    }
    ranges.add(rangeOf(BASIC_ARABIC_FORM));
  }
  return ranges;
}

function rangesOfCharacters(text: string): Set<number> {
  const ranges = new Set<number>();
  for (const character of text) {
    if (character !== '\n') ranges.add(rangeOf(character.codePointAt(0)!));
  }
  return ranges;
}

function nameOf(range: number): string {
  const first = RANGE_SIZE * range;
  return `${first}-${first + RANGE_SIZE - 1}`;
}

function rangeOf(codePoint: number): number {
  return Math.floor(codePoint / RANGE_SIZE);
}

/** The other bracket of a pair, or the same code point if it is not a bracket. */
function mirror(codePoint: number): number {
  const index = MIRRORED_PAIRS.indexOf(String.fromCodePoint(codePoint));
  if (index < 0) return codePoint;

  const partnerIndex = index % 2 === 0 ? index + 1 : index - 1;
  return MIRRORED_PAIRS.charCodeAt(partnerIndex);
}
