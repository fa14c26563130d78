import { Font, type Glyph } from '../style/font.js';
import type { UnicodeRange } from './unicode-range.js';

/** A font, or else the warning that says why its file is of no use. */
export type OpenedFont = { font: Font; fault?: undefined } | { font?: undefined; fault: string };

/**
 * A font file that serves only for some ranges of characters, as a font face with a
 * `unicode-range` does. The file is not fetched until a text has one of those characters.
 */
export class SubsetFont extends Font {
  private opened: OpenedFont | undefined;
  private opening: Promise<void> | undefined;

  constructor(
    readonly name: string,
    private readonly ranges: readonly UnicodeRange[],
    private readonly open: () => Promise<OpenedFont>,
  ) {
    super();
  }

  load(text: string): Promise<unknown> | undefined {
    if (!this.coversSomeOf(text)) return undefined;

    const loadGlyphs = (): Promise<unknown> | undefined => this.opened?.font?.load(text);
    if (this.opened) return loadGlyphs();

    this.opening ??= this.openOnce();
    return this.opening.then(loadGlyphs);
  }

  has(codePoint: number): boolean {
    return this.opened?.font?.has(codePoint) === true && this.covers(codePoint);
  }

  override get isColor(): boolean {
    return this.opened?.font?.isColor === true;
  }

  /** As in MapLibre, it is the first character of a sequence that has to be in the ranges. */
  override hasEmoji(emoji: string): boolean {
    return this.opened?.font?.hasEmoji(emoji) === true && this.covers(emoji.codePointAt(0)!);
  }

  override faultFor(text: string): string | undefined {
    const fault = this.opened?.fault;
    return fault && this.coversSomeOf(text) ? fault : undefined;
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    return this.opened?.font?.shape(text, isRightToLeft) ?? [];
  }

  private async openOnce(): Promise<void> {
    try {
      this.opened = await this.open();
    } finally {
      // If the request failed, the next text that needs the file tries again.
      this.opening = undefined;
    }
  }

  private covers(codePoint: number): boolean {
    return this.ranges.some(({ first, last }) => codePoint >= first && codePoint <= last);
  }

  private coversSomeOf(text: string): boolean {
    const characters = [...text].filter((character) => character !== '\n');
    return characters.some((character) => this.covers(character.codePointAt(0)!));
  }
}
