import type { Bitmap, ImageSource } from '../../features/bitmap.js';
import { Geometry } from '../../features/geometry.js';
import type { View } from '../geometry/view.js';
import type { Proposal } from '../labels/proposal.js';
import type { Batch, Querying } from '../sources/source.js';
import { findStyleMistake } from '../style/check-style.js';
import { labelReach } from '../style/reach.js';
import type { Shift, Style } from '../style/style.js';
import { DensitySurface, HEAT_REACH } from '../surfaces/density-surface.js';
import type { Surface } from '../surfaces/surface.js';
import { checkSpace, inOrder, needsAllProperties } from './batches.js';
import type { AnyFeature } from './coverage.js';
import { describe, failSource, warningFor } from './faults.js';
import type { ImageStore } from './image-store.js';
import type { Layer, Styling } from './layer.js';
import type { LayerReach } from './engine-caches.js';
import { layerReach } from './layer-reaches.js';
import type { AnyEngine } from './render-engine.js';
import type { Frame, ReachContext, Renderer } from './renderer.js';
import { Warnings } from './warnings.js';

/** A smooth edge touches pixels this far beyond the shape. */
const EDGE_PX = 1;
const STEP_MS = 1;
const MAX_LABEL_REACH_PX = 1024;

/** One pass over some layers: it finds the features in view, and hands each to its renderer. Every output is drawn by one. */
export class Drawing {
  readonly warnings = new Warnings();
  /** How often an image was asked for that had not loaded yet. If ever, the pass has to be made again. */
  imagesMissed = 0;
  private checked: Layer | undefined;

  /** Whether a layer proposed labels that was not known to have any. If so, the pass has to be made again. */
  foundLabels = false;
  private feature: AnyFeature | undefined;
  /** The index of `feature` in its batch. */
  private index = 0;
  private layer: Layer | undefined;
  private readonly querying: Querying;
  private readonly styling: Styling;

  private readonly reachContext: ReachContext = {
    reachOf: (feature, style) => this.reachWith(this.engine.rendererFor(feature), feature, style),
    image: (source) => this.image(source),
  };

  constructor(
    private readonly engine: AnyEngine,
    private readonly images: ImageStore,
    querying: Partial<Querying> = {},
  ) {
    this.querying = { warn: this.warnings.once, fail: failSource, ...querying };
    this.styling = { pixelRatio: engine.sizing.pixelRatio, warn: this.warnings.once };
  }

  get isFinal(): boolean {
    return this.imagesMissed === 0 && !this.foundLabels;
  }

  /** Whether a layer is known to propose labels: by its style, or because it has been seen to. */
  hasLabels(layer: Layer): boolean {
    return (
      layer.options.labels === 'only' ||
      (typeof layer.style !== 'function' && layer.style.label !== undefined) ||
      this.labelled.has(layer)
    );
  }

  showsLabels(layer: Layer, zoom: number): boolean {
    // Finding a layer's reach runs its style, which is how it is seen to have labels.
    return layer.showsAt(zoom) && this.reachOf(layer, zoom) && this.hasLabels(layer);
  }

  /** How far from their sites a layer's labels may reach. */
  labelReachOf(layer: Layer, zoom: number): number {
    return (
      Math.min(
        MAX_LABEL_REACH_PX,
        layer.options.tileReach?.(zoom) ?? 2 * this.reachOf(layer, zoom).measuredPx,
      ) * Math.max(1, this.engine.sizing.textScale)
    );
  }

  /** The furthest that any of a layer's features draws beyond its bounds. */
  reachOf(layer: Layer, zoom: number): LayerReach {
    const missedBefore = this.imagesMissed;
    return layerReach(this.engine.caches.layerReaches, layer, zoom, {
      measure: (feature) => {
        try {
          const style = layer.styleOf(feature, zoom, this.styling);
          if (style?.label) this.labelled.add(layer);
          return style ? this.reachContext.reachOf(feature, style) : 0;
        } catch (error) {
          this.warnings.add(warningFor(error, layer, feature));
          return 0;
        }
      },
      isFinal: () => this.imagesMissed === missedBefore,
    });
  }

  /** Loads the features of a layer that may show in a view. */
  async query(layer: Layer, view: View): Promise<Batch<AnyFeature>[]> {
    checkSpace(layer, view);
    if (!layer.showsAt(view.zoom)) return [];
    const { tileReach, heatmap } = layer.options;
    const reach = tileReach
      ? tileReach(view.zoom) * this.engine.sizing.symbolScale
      : this.reachOf(layer, view.zoom).marginPx;
    const querying = needsAllProperties(layer, this.engine)
      ? { ...this.querying, wantsAllProperties: true }
      : this.querying;
    return inOrder(
      await layer.source.query(view, reach * (heatmap ? HEAT_REACH : 1) + EDGE_PX, querying),
      layer,
      view.zoom,
    );
  }

  /** Draws a layer's features, but not their labels, in steps of about a millisecond. */
  *paintLayer(
    layer: Layer,
    batches: readonly Batch<AnyFeature>[],
    view: View,
    surface: Surface,
  ): Generator<void, void> {
    const { heatmap, labels } = layer.options;
    if (labels === 'only' || !layer.showsAt(view.zoom)) return;
    const density = heatmap && new DensitySurface(view.box(), view.transform.apply(0, 0));
    for (const batch of batches) {
      const frame = this.frameFor(batch, density ?? surface);
      frame.surface.openGroup({ tile: batch.tile });
      try {
        for (let start = 0, count = 1; start < batch.features.length;) {
          const began = performance.now();
          const end = Math.min(batch.features.length, start + count);
          this.paintFeatures(layer, batch, frame, start, end);
          count =
            performance.now() - began < STEP_MS / 2
              ? Math.min(2 * count, 512)
              : Math.ceil(count / 2);
          start = end;
          yield;
        }
      } finally {
        frame.surface.closeGroup();
      }
    }
    density?.paintOn(surface, heatmap!);
  }

  /** With no list of `proposals`, labels are only noted. */
  frameFor(batch: Batch<AnyFeature>, surface: Surface, proposals?: Proposal[]): Frame {
    const { view, tile } = batch;
    const frame: Frame = {
      surface,
      view,
      draw: (feature, style) => this.engine.rendererFor(feature).render(feature, style, frame),
      label: (at, label) => {
        const grid = at instanceof Geometry ? at.tile?.grid : undefined;
        const place = batch.orderOf?.(this.index) ?? this.index;
        const before = proposals?.at(-1);
        proposals?.push({
          at,
          label,
          view,
          tile,
          feature: this.feature!,
          order: {
            tileTop: grid ? grid.y / 2 ** grid.z : 0,
            tileLeft: grid ? grid.x / 2 ** grid.z : 0,
            featureIndex: place,
            labelIndex:
              before?.feature === this.feature && before!.view === view
                ? before!.order.labelIndex + 1
                : 0,
          },
        });
        if (this.hasLabels(this.layer!)) return;
        this.labelled.add(this.layer!);
        this.foundLabels = true;
      },
      image: this.reachContext.image,
      warn: this.warnings.add,
    };
    return frame;
  }

  /** Draws a batch's features from index `start` up to `end`. */
  paintFeatures(
    layer: Layer,
    { features, gapPx }: Batch<AnyFeature>,
    frame: Frame,
    start: number,
    end: number,
  ): void {
    const { zoom } = frame.view;
    this.layer = layer;
    for (let i = start; i < end; i++) {
      const feature = features[i];
      try {
        const style: Style | undefined = layer.styleOf(feature, zoom, this.styling);
        if (!style) continue;
        if (layer !== this.checked) this.checkFirstStyle(layer, style);
        const renderer = this.engine.rendererFor(feature);
        const gap = gapPx ? gapPx(i) : 0;
        if (
          gap > EDGE_PX &&
          gap > (layer.options.reachPx ?? this.reachWith(renderer, feature, style)) + EDGE_PX
        )
          continue;
        this.feature = feature;
        this.index = i;
        renderer.render(
          feature,
          style,
          style.shift ? this.shiftedFrame(frame, style.shift) : frame,
        );
      } catch (error) {
        this.warnings.add(warningFor(error, layer, feature));
      }
    }
  }

  private get labelled(): WeakSet<Layer> {
    return this.engine.caches.layersWithLabels;
  }

  /** A renderer states its own reach. What a label or a shift adds is the same for all. */
  private reachWith(renderer: Renderer, feature: AnyFeature, style: Style): number {
    const own = renderer.reach(feature, style, this.reachContext);
    const { label, shift } = style;
    return (
      (label ? Math.max(own, labelReach(label) * this.engine.sizing.textScale) : own) +
      (shift ? Math.hypot(shift.x, shift.y) * this.engine.sizing.symbolScale : 0)
    );
  }

  private shiftedFrame(frame: Frame, shift: Shift): Frame {
    const { x, y } = frame.view.pixelsOf(shift);
    const { symbolScale } = this.engine.sizing;
    const shifted: Frame = {
      ...frame,
      view: frame.view.shifted({ x: x * symbolScale, y: y * symbolScale }),
      draw: (feature, style) => this.engine.rendererFor(feature).render(feature, style, shifted),
    };
    return shifted;
  }

  /** To check each style that a function gives would be slow, but a slip in how it is written shows in the first. */
  private checkFirstStyle(layer: Layer, style: Style): void {
    this.checked = layer;
    const slip = typeof layer.style === 'function' && findStyleMistake(style);
    if (slip) this.warnings.add(`${describe(layer)}: ${slip}`);
  }

  private image(source: ImageSource): Bitmap | undefined {
    const image = this.images.get(source);
    if (image === undefined) this.imagesMissed++;
    if (!(image instanceof Error)) return image;
    this.warnings.add(image.message);
    return undefined;
  }
}
