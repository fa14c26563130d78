// Sets shaped text in lines, by the metrics that MapLibre styles are designed for. Lengths are for a font size of EM.

import type { Box } from '../geometry/pixel.js';
import { EM } from '../style/font.js';
import { sharesOf } from '../style/label.js';
import type { Anchor } from '../style/style.js';
import { lineEnds } from './line-breaks.js';
import { CURSIVE, IDEOGRAPHIC, UPRIGHT } from './scripts.js';
import { inVisualOrder, type Shaped } from './shaping.js';

/** From the middle of a line up to its pen. */
export const PEN_RISE = 17;

const DROPS = { top: 0, center: 0.5, bottom: 1 };

export interface Setting {
  readonly anchor: Anchor | undefined;
  /** 0 for left, to 1 for right. */
  readonly justify: number;
  readonly maxWidth: number;
  readonly lineHeight: number;
  readonly letterSpacing: number;
  /** The font size in pixels, against which images keep their own size. */
  readonly sizePx: number;
  /** For a block that will be turned a quarter: which letters are turned back to stand upright. */
  readonly upright?: 'ideographs' | 'all';
}

export interface SetGlyph extends Shaped {
  x: number;
  y: number;
  readonly scale: number;
  readonly advance: number;
  readonly isUpright: boolean;
  /** How much taller than usual its line is. */
  extra: number;
}

export interface TextBlock extends Box {
  readonly glyphs: readonly SetGlyph[];
}

export function setText(text: string, shaped: readonly Shaped[], setting: Setting): TextBlock {
  const { justify, lineHeight, sizePx, upright } = setting;
  const spacing = CURSIVE.test(text) ? 0 : setting.letterSpacing;
  const scaleOf = ({ section }: Shaped): number =>
    section.image ? EM / sizePx : (section.scale ?? 1);
  const imageSize = ({ section: { image } }: Shaped, side: 'width' | 'height'): number =>
    image ? image[side] / (image.pixelRatio ?? 1) : 0;
  const widths = new Array<number>(text.length).fill(0);
  for (const each of shaped)
    widths[each.index] +=
      (each.glyph?.advance ?? imageSize(each, 'width')) * scaleOf(each) + spacing;

  const glyphs: SetGlyph[] = [];
  const ends = lineEnds(text, widths, setting.maxWidth);
  let [y, width, tallest] = [0, 0, 0];
  ends.forEach((lineEnd, number) => {
    const written = text.slice(ends[number - 1] ?? 0, lineEnd);
    const [start, end] = [
      lineEnd - written.trimStart().length,
      lineEnd - written.length + written.trimEnd().length,
    ];
    const line = inVisualOrder(shaped.filter(({ index }) => index >= start && index < end));
    const lineScale =
      line.length === 0 ? 1 : Math.max(...line.map(({ section }) => section.scale ?? 1));
    const [contentHeight, contentWidth] = (['height', 'width'] as const).map((side) =>
      Math.max(lineScale * EM, ...line.map((each) => imageSize(each, side) * scaleOf(each))),
    );
    let [x, extra] = [0, 0];
    const set = line.map((each, i): SetGlyph => {
      const character = upright ? String.fromCodePoint(text.codePointAt(each.index)!) : '';
      // Full-width dashes and brackets turn with a column. Those from SDF ranges stand, as they do in MapLibre.
      const turnsWithLine =
        upright === 'all' &&
        each.glyph?.outline !== undefined &&
        IDEOGRAPHIC.test(character) &&
        !UPRIGHT.test(character);
      const isUpright =
        upright === 'all'
          ? !/\s/.test(character) && !CURSIVE.test(character) && !turnsWithLine
          : upright === 'ideographs' && UPRIGHT.test(character);
      const scale = scaleOf(each);
      const height = (each.glyph ? EM : imageSize(each, 'height')) * scale;
      const advance =
        (each.glyph?.advance ?? imageSize(each, isUpright ? 'height' : 'width')) * scale;
      const drop = isUpright
        ? contentWidth - height
        : (contentHeight - height) * DROPS[each.section.verticalAlign ?? 'bottom'];
      const placed = {
        index: each.index,
        section: each.section,
        glyph: each.glyph,
        level: each.level,
        x,
        y: y + drop - PEN_RISE,
        scale,
        advance,
        isUpright,
        extra: 0,
      };
      extra = Math.max(
        extra,
        imageSize(each, isUpright ? 'width' : 'height') * scale - EM * lineScale,
      );
      // The glyphs of one cluster, such as a letter and its accent, are not spaced apart.
      x +=
        (isUpright && each.glyph && advance > 0 ? EM * scale : advance) +
        (line[i + 1]?.index === each.index ? 0 : spacing);
      return placed;
    });
    const indent =
      set.length > 0
        ? justify * Math.max(...set.slice(-2).map((each) => each.x + each.advance))
        : 0;
    for (const each of set) {
      each.x -= indent;
      each.extra = Math.max(extra, (lineScale - 1) * EM);
      glyphs.push(each);
    }
    width = Math.max(width, x - spacing);
    tallest = Math.max(tallest, lineHeight * lineScale + extra);
    y += lineHeight * lineScale + extra;
  });

  const [across, down] = sharesOf(setting.anchor);
  for (const glyph of glyphs) {
    glyph.x += (justify - across) * width;
    glyph.y += (tallest === lineHeight ? lineHeight / 2 : PEN_RISE) - down * y;
  }
  return {
    glyphs,
    left: -across * width,
    top: -down * y,
    right: (1 - across) * width,
    bottom: (1 - down) * y,
  };
}
