import type { View } from '../geometry/view.js';
import { EM } from '../style/font.js';
import { anchorFractions } from '../style/anchor.js';
import { DEFAULT_TEXT_PX, type Label } from '../style/label.js';
import type { Anchor } from '../style/style.js';
import { UPRIGHT } from '../text/scripts.js';
import { layOutText, type TextBlock } from '../text/text-block.js';
import type { ShapedText } from '../text/typesetter.js';
import type { Choice, LabelPart } from './choice.js';
import { makeCurvedTextPart } from './curved-text.js';
import { iconWidth } from './icon-marks.js';
import { makeIconPart, type TextToFit } from './icon-part.js';
import type { LayoutContext } from './layout-context.js';
import { ORIGIN, shiftInPixels } from './part-geometry.js';
import { isLineSite, type LineSite, type Site } from './site.js';
import {
  blockInPixels,
  makeStraightTextPart,
  paddedTextBox,
  type StraightText,
} from './straight-text.js';

const DEFAULT_MAX_WIDTH_EMS = 10;
const DEFAULT_LINE_HEIGHT_EMS = 1.2;
const JUSTIFY_FRACTIONS = { left: 0, center: 0.5, right: 1 };

/** One of a label's `anchors`. */
type AnchorOption = NonNullable<Label['anchors']>[number];

/**
 * One label's text and icon, ready to be put at any number of sites. Its text is shaped and broken
 * into lines only once, in layout units, in which the font size is `EM`.
 */
export class LabelLayout {
  /** The text that is drawn. It is empty if none of it has a glyph. */
  readonly text: string;
  /** The pixels in one layout unit. */
  readonly fontScale: number;
  /** The same, at the size for which room is kept. */
  private readonly roomFontScale: number;
  private readonly horizontalText: ShapedText;
  private verticalText: ShapedText | undefined;
  private readonly blocks = new Map<string, TextBlock>();

  constructor(
    private readonly label: Label,
    /** Whether the label is one that follows lines. */
    private readonly isOnLine: boolean,
    private readonly context: LayoutContext,
  ) {
    this.horizontalText = context.typesetter.shape(label, false, context.warn);
    this.text = this.horizontalText.glyphs.length > 0 ? this.horizontalText.text : '';
    const { size = DEFAULT_TEXT_PX, roomSize = size } = label;
    this.fontScale = (size * context.scales.textScale) / EM;
    this.roomFontScale = (roomSize * context.scales.textScale) / EM;
  }

  /** The width of the text or of the icon, whichever is greater, in layout units. */
  get length(): number {
    const { icon, anchor } = this.label;
    if (!this.text) return icon ? iconWidth(icon, undefined) : 0;

    const { left, right } = this.getBlock(this.mayRunDownLine, anchor);
    if (!icon) return right - left;

    const textBox = blockInPixels(this.getBlock(false, anchor), this.roomFontScale);
    return Math.max(right - left, iconWidth(icon, textBox));
  }

  /** The ways to put the label at a site, best first. */
  choicesAt(site: Site, view: View): Choice[] {
    if (!this.text) return [{ icon: this.iconPart(site, view, undefined) }];

    const isCurved = isLineSite(site) && this.label.alignment !== 'viewport';
    if (isCurved) return [this.curvedChoice(site, view)];

    return this.straightTexts().map((text) => ({
      text: makeStraightTextPart(text, site, view, this.context.paddedImages),
      icon: this.iconPart(site, view, text),
    }));
  }

  /** Whether the label allows vertical writing, and has characters that can be written so. */
  private get mayBeVertical(): boolean {
    return this.label.writingModes?.includes('vertical') === true && UPRIGHT.test(this.text);
  }

  /** Whether the text is written downwards where it follows a steep line. */
  private get mayRunDownLine(): boolean {
    const { alignment, keepUpright } = this.label;
    return this.isOnLine && alignment !== 'viewport' && keepUpright !== false && this.mayBeVertical;
  }

  private curvedChoice(site: LineSite, view: View): Choice {
    const { label, fontScale, roomFontScale } = this;
    const horizontalBlock = this.getBlock(false, label.anchor);
    const verticalBlock = this.mayRunDownLine ? this.getBlock(true, label.anchor) : undefined;
    const shift = shiftInPixels(label, view);
    const curved = { label, site, horizontalBlock, verticalBlock, shift, fontScale, roomFontScale };
    const text = makeCurvedTextPart(curved, this.context.paddedImages);

    const box = blockInPixels(horizontalBlock, roomFontScale, label.offset);
    const toFit = { box, isVertical: false, anchorShift: ORIGIN, roomShift: ORIGIN };
    const icon = this.iconPart(site, view, toFit);

    // Text that may overlap anything never holds back its icon, even if it runs off its line.
    const isIconAlone = text.spaces.length === 0 && label.overlap === 'always';
    return isIconAlone ? { icon } : { text, icon };
  }

  /** The text in each writing mode that it may have, and within that, at each of its anchors. */
  private straightTexts(): StraightText[] {
    const { writingModes = [], anchors } = this.label;
    const usesWritingModes = this.mayBeVertical && !this.isOnLine;
    const modes = usesWritingModes ? writingModes : ['horizontal'];

    return modes.flatMap((mode) => {
      const isVertical = mode === 'vertical';
      if (!anchors?.length) return this.textAtFixedAnchor(isVertical);
      return anchors.map((option) => this.textAtAnchorOption(isVertical, option));
    });
  }

  private textAtFixedAnchor(isVertical: boolean): StraightText {
    const { label, fontScale } = this;
    const { offset } = label;
    const block = this.getBlock(isVertical, label.anchor);
    const box = blockInPixels(block, this.roomFontScale, offset);
    return {
      label,
      block,
      box,
      isVertical,
      offset,
      anchorShift: ORIGIN,
      roomShift: ORIGIN,
      fontScale,
    };
  }

  /**
   * For one of several `anchors`, the block is laid out around its centre. It is then moved so that
   * the site is on the edge of the room that it keeps, padding included.
   */
  private textAtAnchorOption(isVertical: boolean, option: AnchorOption): StraightText {
    const { label, fontScale, roomFontScale } = this;
    const { anchor, offset = [0, 0] } = option;
    const center = isVertical ? label.verticalCenter : undefined;
    const block = this.getBlock(isVertical, center ?? 'center', anchor);
    const box = blockInPixels(block, roomFontScale);

    const room = paddedTextBox(box, label, isVertical);
    const [anchorX, anchorY] = anchorFractions(anchor);
    const emPx = EM * roomFontScale;
    const roomShift = {
      x: (0.5 - anchorX) * (room.right - room.left) + offset[0] * emPx,
      y: (0.5 - anchorY) * (room.bottom - room.top) + offset[1] * emPx,
    };
    const drawnShare = roomFontScale > 0 ? fontScale / roomFontScale : 1;
    const anchorShift = { x: roomShift.x * drawnShare, y: roomShift.y * drawnShare };
    return { label, block, box, isVertical, offset: undefined, anchorShift, roomShift, fontScale };
  }

  private iconPart(site: Site, view: View, text: TextToFit | undefined): LabelPart | undefined {
    const { icon } = this.label;
    if (!icon) return undefined;
    return makeIconPart(icon, { site, view, isOnLine: this.isOnLine, text }, this.context);
  }

  /**
   * The text in lines, with `anchor` at the origin. A label whose `justify` is `'auto'` is
   * justified towards `justifyAnchor`.
   */
  private getBlock(
    isVertical: boolean,
    anchor: Anchor | undefined,
    justifyAnchor = anchor,
  ): TextBlock {
    const justify = this.justifyFraction(isVertical, justifyAnchor);
    const key = `${isVertical} ${anchor} ${justify}`;

    let block = this.blocks.get(key);
    if (!block) {
      block = this.makeBlock(isVertical, anchor, justify);
      this.blocks.set(key, block);
    }
    return block;
  }

  /** How lines are aligned, from 0 for left to 1 for right. */
  private justifyFraction(isVertical: boolean, anchor: Anchor | undefined): number {
    // The columns of vertical text all start at the top.
    if (isVertical && !this.isOnLine) return JUSTIFY_FRACTIONS.left;

    const justify = this.label.justify ?? 'center';
    if (justify !== 'auto') return JUSTIFY_FRACTIONS[justify];

    const [anchorX] = anchorFractions(anchor);
    return anchorX;
  }

  private makeBlock(isVertical: boolean, anchor: Anchor | undefined, justify: number): TextBlock {
    const { label, isOnLine } = this;
    const { text, glyphs } = isVertical ? this.getVerticalText() : this.horizontalText;
    // Text that follows a line is never wrapped, and only its ideographs stand upright.
    const maxWidthEms = isOnLine ? Infinity : (label.maxWidth ?? DEFAULT_MAX_WIDTH_EMS);
    const upright = isOnLine ? 'ideographs' : 'all';
    const sizePx = label.imageTextSize || (label.size ?? DEFAULT_TEXT_PX);

    return layOutText(text, glyphs, {
      anchor,
      justify,
      maxWidth: maxWidthEms * EM,
      lineHeight: (label.lineHeight ?? DEFAULT_LINE_HEIGHT_EMS) * EM,
      letterSpacing: (label.letterSpacing ?? 0) * EM,
      sizePx,
      wrappingSizePx: label.roomSize || sizePx,
      upright: isVertical ? upright : undefined,
    });
  }

  private getVerticalText(): ShapedText {
    const { typesetter, warn } = this.context;
    this.verticalText ??= typesetter.shape(this.label, true, warn);
    return this.verticalText;
  }
}
