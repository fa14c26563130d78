import { Font, type Glyph } from '../style/font.js';

/** Whether the bundled font may stand in for some fonts that all lack a character. */
export function allowStandIn(fonts: readonly Font[], codePoint: number): boolean {
  return fonts.every((font) => font.fallsBackFor(codePoint));
}

/** The bundled font as the last of a label's fonts. It has only what the others leave to it. */
export class StandInFont extends Font {
  readonly name: string;

  constructor(
    private readonly bundledFont: Font,
    private readonly declaredFonts: readonly Font[],
    private readonly warn: (message: string) => void,
  ) {
    super();
    this.name = bundledFont.name;
  }

  load(): undefined {}

  has(codePoint: number): boolean {
    return this.bundledFont.has(codePoint) && allowStandIn(this.declaredFonts, codePoint);
  }

  shape(text: string, isRightToLeft: boolean): Glyph[] {
    for (const font of this.declaredFonts) {
      for (const part of font.absentPartsFor(text)) {
        this.warn(`${part} are missing, so the bundled font stands in for them`);
      }
    }
    return this.bundledFont.shape(text, isRightToLeft);
  }
}
