import type { Layer } from '../../engine/layer.js';
import type { Scene } from '../../engine/scene.js';
import { paintLabels } from '../../engine/stages/paint-labels.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import type { GridLabels } from '../labels/grid-labels.js';
import { haveSameItems } from '../../caching/same-items.js';
import type { Band } from './bands.js';
import { LayerInTile, MAX_MARGIN_PX } from './layer-in-tile.js';
import type { TileLayer, Work } from './painter.js';
import type { Moment } from './rounds.js';
import type { TileBuild } from './tile-build.js';
import type { TileContext } from './tile-context.js';

interface LabelLayer extends TileLayer {
  readonly labels: readonly PlacedLabel[];
}

/** One cell of a grid: the features in it, layer by layer, and what is built from them. */
export class Tile {
  /** What is on screen. */
  build: TileBuild | undefined;
  /** A build that is held back until the other tiles have theirs. */
  heldBuild: TileBuild | undefined;
  private scene: Scene | undefined;
  private readonly layers = new Map<Layer, LayerInTile>();
  /** The versions that the scene's layers have replaced, by lineage, until those are asked for. */
  private readonly replacedLayers = new Map<object, LayerInTile>();
  /** The labels that are built into the tile and do not float, by their layers' lineages. */
  private readonly labelLayers = new WeakMap<object, LabelLayer>();
  private readonly view: View;

  /** `box` is in the CSS pixels of the grid's base view. */
  constructor(
    readonly column: number,
    readonly row: number,
    readonly box: Box,
    baseView: View,
  ) {
    this.view = baseView.crop(box);
  }

  get latestBuild(): TileBuild | undefined {
    return this.heldBuild ?? this.build;
  }

  /** Whether it has a picture of every band on screen, even if those are out of date. */
  get isCovered(): boolean {
    return this.build?.isWhole === true;
  }

  /**
   * Starts to load those of a band's layers that the tile lacks. Once all have loaded, it returns
   * what to paint: each layer's features, followed by any labels that do not float.
   */
  requestBand(
    { layers, floating }: Band,
    moment: Moment,
    gridLabels: GridLabels,
    context: TileContext,
  ): TileLayer[] | undefined {
    this.forgetRemovedLayers(moment.scene);

    const tileLayers: TileLayer[] = [];
    let isLoaded = true;
    for (const layer of layers) {
      if (!layer.showsAt(this.view.zoom)) continue;

      if (layer.options.labels !== 'only') {
        const inTile = this.requestLayer(layer, moment.timeMs, context);
        isLoaded &&= inTile.isLoaded;
        if (inTile.tileLayer) tileLayers.push(inTile.tileLayer);
      }
      const labelLayer = !floating.has(layer) && this.findLabelLayer(layer, gridLabels, context);
      if (labelLayer) tileLayers.push(labelLayer);
    }
    return isLoaded ? tileLayers : undefined;
  }

  /** The layers that have not loaded are asked for again if the tile is needed later. */
  cancelLoading(): void {
    for (const [layer, inTile] of this.layers) {
      if (inTile.isLoaded) continue;
      inTile.cancel();
      this.layers.delete(layer);
    }
  }

  private forgetRemovedLayers(scene: Scene): void {
    if (scene === this.scene) return;
    this.scene = scene;
    this.replacedLayers.clear();

    const current = new Set(scene.layers);
    const lineages = new Set(scene.layers.map(({ lineage }) => lineage));
    for (const [layer, inTile] of this.layers) {
      if (current.has(layer)) continue;
      this.layers.delete(layer);
      if (!inTile.isLoaded) inTile.cancel();
      if (lineages.has(layer.lineage)) this.replacedLayers.set(layer.lineage, inTile);
    }
  }

  /** An animated layer is searched again for each time, since its reach may have changed. */
  private requestLayer(layer: Layer, timeMs: number, context: TileContext): LayerInTile {
    const known = this.layers.get(layer);
    if (known && (known.setting.timeMs === timeMs || !context.isAnimated(layer))) return known;

    const earlier = known ?? this.replacedLayers.get(layer.lineage);
    this.replacedLayers.delete(layer.lineage);
    const invalidate = this.createInvalidator(layer.lineage);
    const inTile = new LayerInTile(layer, { view: this.view, timeMs, context, invalidate });
    this.layers.set(layer, inTile);
    void inTile.load(earlier).then(() => context.wake());
    return inTile;
  }

  /** A later version of a layer may have taken over what was drawn, so it is thrown away too. */
  private createInvalidator(lineage: object): () => void {
    return () => {
      for (const layer of this.layers.keys()) {
        if (layer.lineage === lineage) this.layers.delete(layer);
      }
    };
  }

  /** While the labels stay the same, so does the object, and the painter need not draw it again. */
  private findLabelLayer(
    layer: Layer,
    gridLabels: GridLabels,
    context: TileContext,
  ): TileLayer | undefined {
    const known = this.labelLayers.get(layer.lineage);
    // Another layer's labels may hide these now and then, which is not worth a new picture.
    const staysForNow =
      gridLabels.isHurried && known?.layer === layer && !context.isAnimated(layer);
    if (staysForNow) return known;

    const labels = gridLabels.labelsNear(layer, this.box);
    if (known && (!labels || haveSameItems(known.labels, labels))) return known;
    if (!labels?.length) {
      this.labelLayers.delete(layer.lineage);
      return undefined;
    }

    const labelLayer = this.createLabelLayer(layer, labels, context);
    this.labelLayers.set(layer.lineage, labelLayer);
    return labelLayer;
  }

  private createLabelLayer(
    layer: Layer,
    labels: readonly PlacedLabel[],
    context: TileContext,
  ): LabelLayer {
    const { box, view } = this;
    return {
      key: labels,
      layer,
      labels,
      *paint(surface, shift): Work {
        const gridToTile = {
          x: shift.x / view.pixelRatio - box.left,
          y: shift.y / view.pixelRatio - box.top,
        };
        surface.openGroup(layer.groupAt(view.zoom));
        paintLabels(labels, {
          surface,
          visibleBox: growBox(box, MAX_MARGIN_PX),
          shift: gridToTile,
          warn: context.warn,
        });
        surface.closeGroup();
        yield;
      },
    };
  }
}
