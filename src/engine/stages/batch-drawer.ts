import type { View } from '../../geometry/view.js';
import type { Batch } from '../../sources/source.js';
import type { Shift, Style } from '../../style/style.js';
import type { Surface } from '../../surfaces/surface.js';
import type { AnyFeature } from '../coverage.js';
import { createFrame } from '../create-frame.js';
import type { DrawPass } from '../draw-pass.js';
import { warningOrThrow } from '../drawing-errors.js';
import type { Layer } from '../layer.js';
import { ReachMeter } from '../reach-meter.js';
import type { Frame, Renderer, SymbolOptions } from '../renderer.js';
import { isKnownToHaveLabels } from './labelled-layers.js';
import { ANTIALIAS_PX } from './measure-reach.js';

/** What to draw, and where the renderers' output goes. */
export interface BatchTarget {
  readonly layer: Layer;
  readonly batch: Batch<AnyFeature>;
  readonly surface: Surface;
  /** Takes the labels that renderers propose. By default they are dropped. */
  readonly onLabel?: Frame['label'];
  /** Takes the symbols that want room. By default only those that are sure of it are drawn. */
  readonly onSymbol?: Frame['symbol'];
}

/**
 * Styles the features of one batch and hands each to its renderer. Every feature is drawn through
 * here: to paint it, to gather its labels, and to pick it. Only the surface differs.
 */
export class BatchDrawer {
  private readonly layer: Layer;
  private readonly batch: Batch<AnyFeature>;
  private readonly frame: Frame;
  private readonly reachMeter: ReachMeter;
  /** Features that follow each other mostly share a style, so the last shifted frame is kept. */
  private lastShifted: { readonly shift: Shift; readonly frame: Frame } | undefined;

  constructor(
    private readonly pass: DrawPass,
    private readonly target: BatchTarget,
  ) {
    this.layer = target.layer;
    this.batch = target.batch;
    this.reachMeter = new ReachMeter(pass, target.layer, target.batch.view);
    this.frame = this.createFrame(target.batch.view);
  }

  /** Draws the batch's feature at an index, unless its style leaves it out or it is out of view. */
  drawFeature(index: number): void {
    const { pass, layer } = this;
    const feature = this.batch.features[index];
    try {
      const style = layer.styleOf(feature, this.frame.view.zoom, pass.styleContext);
      if (!style) return;
      pass.validateFirstStyle(layer, style);

      const renderer = pass.engine.rendererFor(feature);
      if (this.isOutOfReach(index, renderer, style)) return;
      const frame = style.shift ? this.shiftedFrame(style.shift) : this.frame;
      renderer.render(feature, style, frame);
    } catch (error) {
      pass.warnings.add(warningOrThrow(error, pass.engine, layer, feature));
    }
  }

  /** The search used the reach of the whole layer. A feature's own may be much shorter. */
  private isOutOfReach(index: number, renderer: Renderer, style: Style): boolean {
    const { features, gapPx } = this.batch;
    const distancePx = gapPx ? gapPx(index) : 0;
    if (distancePx <= ANTIALIAS_PX) return false;

    // Drawing a feature costs about as much as measuring it, so only a stated reach is of use here.
    const reachPx =
      this.layer.options.reachPx ?? this.reachMeter.statedPx(renderer, features[index], style);
    return reachPx !== undefined && distancePx > reachPx + ANTIALIAS_PX;
  }

  private createFrame(view: View): Frame {
    const { pass, layer } = this;
    const { surface, onLabel, onSymbol } = this.target;
    return createFrame(pass, {
      surface,
      view,
      readTime: () => pass.readTime(layer),
      label: onLabel ?? (() => this.noteDroppedLabel()),
      symbol: onSymbol ?? ((options, draw) => this.drawSymbol(options, draw)),
      warn: pass.warnings.add,
    });
  }

  /** A frame whose view is moved by a style's `shift`, so that renderers need not know of it. */
  private shiftedFrame(shift: Shift): Frame {
    if (this.lastShifted?.shift === shift) return this.lastShifted.frame;

    const { view } = this.frame;
    const { symbolScale } = this.pass.engine.sizing;
    const { x, y } = view.shiftInPixels(shift);
    const frame = this.createFrame(view.shifted({ x: x * symbolScale, y: y * symbolScale }));
    this.lastShifted = { shift, frame };
    return frame;
  }

  /** A symbol that competes is painted later, with the labels, and only if it wins. */
  private drawSymbol({ room }: SymbolOptions, draw: () => void): void {
    this.noteDroppedLabel();
    if (room === 'reserve') draw();
  }

  /**
   * Dropping a label is right if the layer's labels were gathered beforehand. If the layer was not
   * known to have any, they were not, and the picture has to be drawn again.
   */
  private noteDroppedLabel(): void {
    const { pass, layer } = this;
    if (isKnownToHaveLabels(pass.engine, layer)) return;
    pass.engine.caches.layersWithLabels.add(layer.lineage);
    pass.missedLabels = true;
  }
}
