import type { Box, Pixel } from '../geometry/pixel.js';
import { Transform } from '../geometry/transform.js';
import type { View } from '../geometry/view.js';
import { EM } from '../style/font.js';
import { DEFAULT_TEXT_PX, type Label, type Placing, sharesOf } from '../style/label.js';
import type { Anchor } from '../style/style.js';
import { UPRIGHT } from '../text/scripts.js';
import { layOutText, type TextBlock } from '../text/text-block.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Site } from './anchors.js';
import type { Space } from './collisions.js';
import { curvedText } from './curved-text.js';
import { layOutIcon, type PaddedImages } from './icon-marks.js';
import { type Mark, moved } from './marks.js';
import { markOf, originOf } from './text-marks.js';

/** The text or the icon of a label, in one of the ways that it might be placed. */
export interface Part {
  readonly spaces: readonly Space[];
  readonly marks: () => Mark[];
  readonly turns: boolean;
}

export interface Choice {
  readonly text?: Part;
  readonly icon?: Part;
}

export interface LayoutContext {
  readonly typesetter: Typesetter;
  readonly padded: PaddedImages;
  readonly scales: {
    readonly textScale: number;
    readonly symbolScale: number;
    readonly pixelRatio: number;
  };
  readonly warn: (message: string) => void;
}

const ORIGIN = { x: 0, y: 0 };

/** One label's text and icon, ready to be put at any site. */
export class LabelLayout {
  readonly text: string;
  /** Pixels to a unit of layout. */
  readonly fontScale: number;
  private readonly blocks = new Map<string, TextBlock>();
  private readonly shaped: (ReturnType<Typesetter['shape']> | undefined)[];

  constructor(
    private readonly label: Label,
    private readonly isOnLine: boolean,
    private readonly context: LayoutContext,
  ) {
    this.shaped = [context.typesetter.shape(label, false, context.warn)];
    this.text = this.shaped[0]!.glyphs.length > 0 ? this.shaped[0]!.text : '';
    this.fontScale = ((label.size ?? DEFAULT_TEXT_PX) * context.scales.textScale) / EM;
  }

  /** The width of the text or the icon, whichever is more, in units of layout. */
  get length(): number {
    const { image } = this.label.icon ?? {};
    const block = this.text ? this.block(false, this.label.anchor) : undefined;
    return Math.max(
      block ? block.right - block.left : 0,
      image ? image.width / (image.pixelRatio ?? 1) : 0,
    );
  }

  /** The ways to put the label at a site, best first. */
  choicesAt(site: Site, view: View): Choice[] {
    const { label } = this;
    const mayStand = label.writingModes?.includes('vertical') === true && UPRIGHT.test(this.text);
    if (!this.text) return [{ icon: this.iconPart(site, view, undefined, ORIGIN, false) }];
    if (site.route && label.alignment !== 'viewport') {
      const blocks = {
        lying: this.block(false, label.anchor),
        standing:
          mayStand && label.keepUpright !== false ? this.block(true, label.anchor) : undefined,
      };
      const shift = label.shift ? view.pixelsOf(label.shift) : ORIGIN;
      return [
        {
          text: curvedText(blocks, site, label, shift, this.fontScale, this.context.padded),
          icon: this.iconPart(site, view, this.boxOf(blocks.lying, label.offset), ORIGIN, false),
        },
      ];
    }
    const modes =
      mayStand && !this.isOnLine ? label.writingModes.map((mode) => mode === 'vertical') : [false];
    return modes.flatMap((isColumn) => {
      if (!label.anchors?.length)
        return this.straight(
          site,
          view,
          isColumn,
          this.block(isColumn, label.anchor),
          label.offset,
          ORIGIN,
        );
      return label.anchors.map(({ anchor, offset = [0, 0] }) => {
        // The block is set about its middle, and moved so that the anchor is on the edge of the room that it keeps.
        const block = this.block(isColumn, 'center', anchor);
        const { left, top, right, bottom } = spaceOf(
          this.boxOf(block),
          label,
          (label.rotation ?? 0) + (isColumn ? 90 : 0),
        );
        const [across, down] = sharesOf(anchor);
        const em = EM * this.fontScale;
        return this.straight(site, view, isColumn, block, undefined, {
          x: (0.5 - across) * (right - left) + offset[0] * em,
          y: (0.5 - down) * (bottom - top) + offset[1] * em,
        });
      });
    });
  }

  private straight(
    site: Site,
    view: View,
    isColumn: boolean,
    block: TextBlock,
    offset: Label['offset'],
    slide: Pixel,
  ): Choice {
    const { label, fontScale } = this;
    const box = this.boxOf(block, offset);
    const turn = label.alignment === 'map' ? -view.bearing : 0;
    const at = placeOf(site, view, label, Transform.placing(ORIGIN, turn).apply(slide.x, slide.y));
    const placing = Transform.placing(at, turn + (label.rotation ?? 0) + (isColumn ? 90 : 0));
    const isColumnar =
      label.writingModes?.includes('vertical') === true &&
      block.glyphs.some((glyph) => glyph.isUpright);
    const marks = (): Mark[] =>
      block.glyphs.flatMap((glyph) => {
        const mark = markOf(glyph, fontScale, this.context.padded);
        const [x, y] = originOf(glyph, isColumnar).map(
          (length, axis) => (length + (offset?.[axis] ?? 0) * EM) * fontScale,
        );
        return mark ? moved([mark], placing.after(new Transform(1, 0, x, y))) : [];
      });
    const space = Transform.placing(at, turn).applyToBox(
      spaceOf(box, label, (label.rotation ?? 0) + (isColumn ? 90 : 0)),
    );
    return {
      text: { spaces: [space], marks, turns: label.alignment === 'map' },
      icon: this.iconPart(site, view, box, slide, isColumn),
    };
  }

  private iconPart(
    site: Site,
    view: View,
    text: Box | undefined,
    slide: Pixel,
    isColumn: boolean,
  ): Part | undefined {
    const { icon } = this.label;
    if (!icon) return undefined;
    const { padded, scales } = this.context;
    const scale = (icon.scale ?? 1) * (icon.fit && text ? 1 : scales.symbolScale);
    const { marks, box } = layOutIcon(icon, scale, text, padded);
    const turns = (icon.alignment ?? (this.isOnLine ? 'map' : 'viewport')) === 'map';
    const heading = site.route && turns ? site.route.at(site.distance!).angle : undefined;
    const turn =
      heading === undefined
        ? turns
          ? -view.bearing
          : 0
        : heading + (icon.keepUpright && Math.abs(heading) > 90 ? 180 : 0);
    const rotation = (icon.rotation ?? 0) + (isColumn && icon.fit ? 90 : 0);
    const at = placeOf(site, view, icon, icon.fit ? slide : ORIGIN);
    const isCrisp =
      !icon.image.sdf &&
      turn + rotation === 0 &&
      heading === undefined &&
      scale * scales.pixelRatio === (icon.image.pixelRatio ?? 1);
    const space = Transform.placing(at, turn).applyToBox(spaceOf(box, icon, rotation));
    return {
      spaces: [space],
      turns,
      marks: () =>
        moved(marks, Transform.placing(at, turn + rotation)).map((mark) => ({ ...mark, isCrisp })),
    };
  }

  private boxOf(block: TextBlock, [x, y]: Label['offset'] = [0, 0]): Box {
    return new Transform(
      this.fontScale,
      0,
      x * EM * this.fontScale,
      y * EM * this.fontScale,
    ).applyToBox(block);
  }

  private block(isColumn: boolean, anchor: Anchor | undefined, side = anchor): TextBlock {
    const { label, context: means } = this;
    const asked = label.justify ?? 'center';
    const justify =
      isColumn && !this.isOnLine
        ? 0
        : asked === 'auto'
          ? sharesOf(side)[0]
          : { left: 0, center: 0.5, right: 1 }[asked];
    const key = `${isColumn} ${anchor} ${justify}`;
    let block = this.blocks.get(key);
    if (block) return block;
    const { text, glyphs: shaped } = (this.shaped[Number(isColumn)] ??= means.typesetter.shape(
      label,
      true,
      means.warn,
    ));
    const [maxWidth, lineHeight, letterSpacing] = [
      this.isOnLine ? Infinity : (label.maxWidth ?? 10),
      label.lineHeight ?? 1.2,
      label.letterSpacing ?? 0,
    ].map((ems) => ems * EM);
    block = layOutText(text, shaped, {
      anchor,
      justify,
      maxWidth,
      lineHeight,
      letterSpacing,
      sizePx: label.size ?? DEFAULT_TEXT_PX,
      upright: isColumn ? (this.isOnLine ? 'ideographs' : 'all') : undefined,
    });
    this.blocks.set(key, block);
    return block;
  }
}

function placeOf(site: Site, view: View, { shift }: Placing, slide: Pixel): Pixel {
  const { x, y } = shift ? view.pixelsOf(shift) : ORIGIN;
  return { x: site.x + x + slide.x, y: site.y + y + slide.y };
}

function spaceOf(
  { left, top, right, bottom }: Box,
  { padding = 2 }: Placing,
  rotation: number,
): Box {
  const [above, after = above, below = above, before = after] = [padding].flat();
  return Transform.placing(ORIGIN, rotation).applyToBox({
    left: left - before,
    top: top - above,
    right: right + after,
    bottom: bottom + below,
  });
}
