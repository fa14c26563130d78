import { PbfReader } from 'pbf';
import type { Bitmap } from '../../features/bitmap.js';
import { SourceError } from '../sources/fetcher.js';
import { Font, type Glyph } from '../style/font.js';
import { joinedForms } from './arabic.js';

/** A glyph's field runs this far beyond its outline. One more clear pixel is added, for sampling. */
const BORDER = 3;
const MIRRORED = '()[]{}<>«»';
const ARABIC = /[\u0600-\u06ff]/;

interface RangeGlyph {
  id: number;
  distances?: Uint8Array;
  field?: Bitmap;
  width: number;
  height: number;
  left: number;
  top: number;
  advance: number;
}

/** A font that comes as signed distance fields, in ranges of 256 characters: a MapLibre style's `glyphs`. */
export class RangeFont extends Font {
  override readonly fallsBack = false;
  private readonly glyphs = new Map<number, RangeGlyph>();
  private readonly ranges = new Map<number, Promise<void> | 'loaded'>();

  constructor(
    readonly name: string,
    private readonly fetchRange: (range: string) => Promise<Uint8Array | undefined>,
  ) {
    super();
  }

  load(text: string): Promise<unknown> | undefined {
    const codePoints = [...text].map((character) => character.codePointAt(0)!);
    if (ARABIC.test(text))
      codePoints.push(...joinedForms(text).map(([codePoint]) => codePoint), 0xfe80);
    const waits = [...new Set(codePoints.map((codePoint) => codePoint >> 8))]
      .map((range) => this.ranges.get(range) ?? this.loadRange(range))
      .filter((state) => state !== 'loaded');
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  has(codePoint: number): boolean {
    return this.glyphs.has(codePoint);
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    return joinedForms(text).flatMap(([codePoint, cluster]) => {
      const mirror = isRightToLeft ? MIRRORED.indexOf(String.fromCodePoint(codePoint)) : -1;
      const glyph =
        this.glyphs.get(mirror < 0 ? codePoint : MIRRORED.charCodeAt(mirror ^ 1)) ??
        this.glyphs.get(text.codePointAt(cluster)!);
      return glyph
        ? {
            cluster,
            advance: glyph.advance,
            x: glyph.left - BORDER - 1,
            y: -glyph.top - BORDER - 1,
            field: (glyph.field ??= fieldOf(glyph)),
          }
        : [];
    });
  }

  private loadRange(range: number): Promise<void> {
    const name = `${256 * range}-${256 * range + 255}`;
    const loading = this.fetchRange(name).then((bytes) => {
      try {
        if (bytes) for (const glyph of readGlyphs(bytes)) this.glyphs.set(glyph.id, glyph);
      } catch (cause) {
        throw new SourceError(
          `the glyphs ${name} of ${this.name} are damaged: ${(cause as Error).message}`,
          { cause },
        );
      }
      this.ranges.set(range, 'loaded');
    });
    this.ranges.set(range, loading);
    loading.catch(() => this.ranges.delete(range));
    return loading;
  }
}

function readGlyphs(bytes: Uint8Array): RangeGlyph[] {
  const readGlyph = (tag: number, glyph: RangeGlyph, pbf: PbfReader): void => {
    if (tag === 2) glyph.distances = pbf.readBytes();
    else if (tag === 5 || tag === 6) glyph[tag === 5 ? 'left' : 'top'] = pbf.readSVarint();
    else if (tag <= 7)
      glyph[tag === 1 ? 'id' : tag === 3 ? 'width' : tag === 4 ? 'height' : 'advance'] =
        pbf.readVarint();
  };
  const readStack = (tag: number, glyphs: RangeGlyph[], pbf: PbfReader): void => {
    if (tag === 3)
      glyphs.push(
        pbf.readMessage(readGlyph, { id: 0, width: 0, height: 0, left: 0, top: 0, advance: 0 }),
      );
  };
  return new PbfReader(bytes).readFields(
    (tag, glyphs, pbf) => void (tag === 1 && pbf.readMessage(readStack, glyphs)),
    [] as RangeGlyph[],
  );
}

function fieldOf({ distances, width, height }: RangeGlyph): Bitmap | undefined {
  const [columns, rows] = [width + 2 * BORDER, height + 2 * BORDER];
  if (distances?.length !== columns * rows) return undefined;
  const data = new Uint8Array(4 * (columns + 2) * (rows + 2));
  distances.forEach(
    (distance, i) =>
      (data[4 * ((Math.floor(i / columns) + 1) * (columns + 2) + (i % columns) + 1) + 3] =
        distance),
  );
  return { width: columns + 2, height: rows + 2, data };
}
