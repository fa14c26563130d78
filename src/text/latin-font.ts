// The Latin part of the bundled font, as a table that scripts/latin-table.js has HarfBuzz make at
// build time. For these characters, shaping comes down to a few ligatures and to kerning by pairs.
// So a page with only such text need load neither HarfBuzz nor the font's file.

import type { Shape } from '../geometry/shape.js';
import { EM, Font, type Glyph } from '../style/font.js';
import { BASELINE } from './file-font.js';
import { type PathCommand, toPolygon } from './glyph-outlines.js';

/** One glyph. Its lengths are in the font's units. */
type GlyphEntry = readonly [
  /** The character that it stands for, or the characters of a ligature. */
  text: string,
  advance: number,
  /** Its row and its column in the table of kerning. */
  row: number,
  column: number,
  /** For each contour, its index in the table's `contours`, and the x and y at which it starts. */
  ...contours: number[],
];

export interface LatinTable {
  readonly name: string;
  readonly unitsPerEm: number;
  readonly glyphs: readonly GlyphEntry[];
  /**
   * Each is a letter for each edge, L or Q, and then the points of those edges, each as its
   * distance in x and y from the one before. Letters with accents share their contours.
   */
  readonly contours: readonly (readonly [edges: string, ...steps: number[]])[];
  /** What to add to the advance of a glyph of one row, if one of some column follows it. */
  readonly kerning: readonly (readonly number[])[];
}

/** The most characters that a ligature stands for. */
const MAX_LIGATURE_LENGTH = 3;

class LatinFont extends Font {
  readonly name: string;
  private readonly scale: number;
  private readonly entriesByText: ReadonlyMap<string, GlyphEntry>;
  private readonly outlines = new Map<GlyphEntry, Shape>();

  constructor(private readonly table: LatinTable) {
    super();
    this.name = table.name;
    this.scale = EM / table.unitsPerEm;
    this.entriesByText = new Map(table.glyphs.map((entry) => [entry[0], entry]));
  }

  load(): undefined {}

  has(codePoint: number): boolean {
    return this.entriesByText.has(String.fromCodePoint(codePoint));
  }

  shape(text: string): Glyph[] {
    const entries: GlyphEntry[] = [];
    for (let index = 0; index < text.length; index += entries[entries.length - 1][0].length) {
      entries.push(this.findLongestAt(text, index));
    }

    const glyphs: Glyph[] = [];
    let cluster = 0;
    for (const [i, entry] of entries.entries()) {
      const [ownText, ownAdvance, row] = entry;
      const nextColumn = entries[i + 1]?.[3];
      const kerning = nextColumn === undefined ? 0 : this.table.kerning[row][nextColumn];
      const advance = (ownAdvance + kerning) * this.scale;
      glyphs.push({ cluster, advance, x: 0, y: BASELINE, outline: this.outlineOf(entry) });
      cluster += ownText.length;
    }
    return glyphs;
  }

  private findLongestAt(text: string, index: number): GlyphEntry {
    for (let length = MAX_LIGATURE_LENGTH; length > 1; length--) {
      const ligature = this.entriesByText.get(text.slice(index, index + length));
      if (ligature) return ligature;
    }
    return this.entriesByText.get(text[index])!;
  }

  private outlineOf(entry: GlyphEntry): Shape {
    const outline = this.outlines.get(entry) ?? toPolygon(this.listCommands(entry), this.scale);
    this.outlines.set(entry, outline);
    return outline;
  }

  private listCommands([, , , , ...contours]: GlyphEntry): PathCommand[] {
    const commands: PathCommand[] = [];
    for (let i = 0; i < contours.length; i += 3) {
      const [edges, ...steps] = this.table.contours[contours[i]];
      const pairs = [contours[i + 1], contours[i + 2]];
      for (const step of steps) {
        pairs.push(pairs[pairs.length - 2] + step);
      }

      commands.push({ type: 'M', values: pairs.splice(0, 2) });
      for (const type of edges) {
        commands.push({ type, values: pairs.splice(0, type === 'Q' ? 4 : 2) });
      }
      commands.push({ type: 'Z', values: [] });
    }
    return commands;
  }
}

export async function loadLatinFont(): Promise<Font> {
  const { default: table } = await import('virtual:latin');
  return new LatinFont(table as LatinTable);
}
