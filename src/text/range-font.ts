import { SourceError } from '../sources/source-errors.js';
import { Font, type Glyph } from '../style/font.js';
import { joinArabicLetters } from './arabic.js';
import { BITMAP_BORDER, makeFieldBitmap, type RangeGlyph, readGlyphRange } from './glyph-ranges.js';

const RANGE_SIZE = 256;
const ARABIC = /[\u0600-\u06ff]/;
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
  override readonly fallsBack = false;
  private readonly glyphsByCodePoint = new Map<number, RangeGlyph>();
  /** The ranges that have been asked for. Range n starts at code point 256 × n. */
  private readonly ranges = new Map<number, Promise<void> | 'loaded'>();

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
    const first = RANGE_SIZE * range;
    const rangeName = `${first}-${first + RANGE_SIZE - 1}`;

    const loading = this.fetchRange(rangeName).then((bytes) => {
      if (bytes) this.addGlyphs(bytes, rangeName);
      this.ranges.set(range, 'loaded');
    });
    this.ranges.set(range, loading);
    // A range that fails is forgotten, so the next text that needs it tries again.
    loading.catch(() => this.ranges.delete(range));
    return loading;
  }

  private addGlyphs(bytes: Uint8Array, rangeName: string): void {
    try {
      for (const glyph of readGlyphRange(bytes)) {
        this.glyphsByCodePoint.set(glyph.codePoint, glyph);
      }
    } catch (cause) {
      const reason = (cause as Error).message;
      const message = `the glyphs ${rangeName} of ${this.name} are damaged: ${reason}`;
      throw new SourceError(message, { cause });
    }
  }
}

/** The ranges that hold a text's characters, and the joined forms of its Arabic letters. */
function rangesNeededBy(text: string): Set<number> {
  const ranges = new Set<number>();
  for (const character of text) {
    ranges.add(rangeOf(character.codePointAt(0)!));
  }

  if (ARABIC.test(text)) {
    for (const { codePoint } of joinArabicLetters(text)) {
      ranges.add(rangeOf(codePoint));
    }
    ranges.add(rangeOf(BASIC_ARABIC_FORM));
  }
  return ranges;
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
