import type { AnyFeature } from '../../engine/coverage.js';
import type { DrawPass } from '../../engine/draw-pass.js';
import type { Layer } from '../../engine/layer.js';
import type { Scene } from '../../engine/scene.js';
import { shiftBatch } from '../../engine/shift-batch.js';
import { findFeatures } from '../../engine/stages/find-features.js';
import { measureLayerReach } from '../../engine/stages/measure-reach.js';
import { paintLabels } from '../../engine/stages/paint-labels.js';
import { paintLayer } from '../../engine/stages/paint-layer.js';
import { type Box, growBox } from '../../geometry/box.js';
import type { View } from '../../geometry/view.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import type { Batch } from '../../sources/source.js';
import { haveSameItems } from '../same-items.js';
import type { GridLabels } from './grid-labels.js';
import type { TileContent, TileLayer, Work } from './painter.js';
import type { Moment } from './rounds.js';
import type { TileContext } from './tile-context.js';

/** How far beyond a tile its features are looked for at most, on top of their own reach. */
const MAX_MARGIN_PX = 64;

/** What a painter has built for a tile, and what it was built from. */
export interface TileBuild {
  /** The painter's picture or meshes. Only the painter looks inside. */
  readonly output: unknown;
  readonly content: TileContent;
  /** The time that it shows, or `undefined` if nothing in it moves. */
  readonly timeMs: number | undefined;
  readonly finishedAtMs: number;
}

interface LabelLayer extends TileLayer {
  readonly labels: readonly PlacedLabel[];
}

/** What a tile has of one of the scene's layers. */
interface LayerState {
  /** The time that it is drawn at, which matters only if it is animated. */
  readonly timeMs: number;
  /** It is set when the features have loaded. */
  featureLayer?: TileLayer;
  labelLayer?: LabelLayer;
}

/** One square of a grid: the features in it, layer by layer, and what is built from them. */
export class Tile {
  /** What is on screen. */
  build: TileBuild | undefined;
  /** A build of a later time, which is held back until the other tiles have theirs. */
  heldBuild: TileBuild | undefined;
  private scene: Scene | undefined;
  private readonly layerStates = new Map<Layer, LayerState>();
  private readonly loading = new AbortController();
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

  /**
   * Starts to load the scene's layers that the tile lacks. Once all have loaded and `gridLabels` is
   * given, it returns what to paint: each layer's features, followed by its labels.
   */
  requestLayers(
    { scene, timeMs }: Moment,
    gridLabels: GridLabels | undefined,
    context: TileContext,
  ): TileLayer[] | undefined {
    this.forgetRemovedLayers(scene);
    const states = scene.layers.map((layer) => this.requestLayer(layer, timeMs, context));
    const isLoaded = states.every((state) => state.featureLayer);
    if (!gridLabels || !isLoaded) return undefined;

    const tileLayers: TileLayer[] = [];
    for (const [index, state] of states.entries()) {
      tileLayers.push(state.featureLayer!);
      const labelLayer = this.updateLabelLayer(state, scene.layers[index], gridLabels, context);
      if (labelLayer) tileLayers.push(labelLayer);
    }
    return tileLayers;
  }

  cancelLoading(): void {
    this.loading.abort();
  }

  private forgetRemovedLayers(scene: Scene): void {
    if (scene === this.scene) return;
    this.scene = scene;
    for (const layer of this.layerStates.keys()) {
      if (!scene.layers.includes(layer)) this.layerStates.delete(layer);
    }
  }

  /** An animated layer is searched again for each time, since its reach may have changed. */
  private requestLayer(layer: Layer, timeMs: number, context: TileContext): LayerState {
    const known = this.layerStates.get(layer);
    if (known && (known.timeMs === timeMs || !context.isAnimated(layer))) return known;

    const state: LayerState = { timeMs };
    const pass = context.createPass(this.loading.signal);
    this.layerStates.set(layer, state);
    void this.loadLayer(layer, state, pass, context);
    return state;
  }

  /** A layer that fails to load is reported, and counts as empty so that the rest is drawn. */
  private async loadLayer(
    layer: Layer,
    state: LayerState,
    pass: DrawPass,
    context: TileContext,
  ): Promise<void> {
    const invalidate = (): void => {
      if (this.layerStates.get(layer) === state) this.layerStates.delete(layer);
    };

    let batches: Batch<AnyFeature>[] = [];
    try {
      batches = await this.findBatches(layer, pass);
    } catch (error) {
      if (!this.loading.signal.aborted) context.finishPass(pass, invalidate, error);
    }

    // All empty versions of a layer share a key, so this one may never be painted.
    const isEmpty = batches.every(({ features }) => features.length === 0);
    if (isEmpty && !this.loading.signal.aborted) context.finishPass(pass, invalidate);

    const { view } = this;
    state.featureLayer = {
      key: isEmpty ? layer : state,
      isEmpty,
      get isLive(): boolean {
        return context.isAnimated(layer);
      },
      *paint(surface, shift): Work {
        surface.openGroup(layer.groupAt(view.zoom));
        try {
          const shiftPx = { x: shift.x / view.pixelRatio, y: shift.y / view.pixelRatio };
          const shifted = batches.map((batch) => shiftBatch(batch, shiftPx));
          yield* paintLayer(pass, { layer, batches: shifted, view, surface });
          context.finishPass(pass, invalidate);
        } catch (error) {
          context.finishPass(pass, invalidate, error);
        }
        surface.closeGroup();
      },
    };
    context.wake();
  }

  /** Finds a layer's features in the tile and a margin around it, placed in the tile's pixels. */
  private async findBatches(layer: Layer, pass: DrawPass): Promise<Batch<AnyFeature>[]> {
    if (layer.options.labels === 'only') return [];

    const { view } = this;
    const marginPx = this.marginPxFor(layer, pass);
    const widerView = view.crop(growBox(view.pixelBox(), marginPx));
    const batches = await findFeatures(pass, layer, widerView);

    return batches.map((batch) => {
      const shifted = shiftBatch(batch, { x: -marginPx, y: -marginPx });
      return { ...shifted, view: shifted.view.with({ width: view.width, height: view.height }) };
    });
  }

  /**
   * Symbols keep their size while a zoom shrinks the tile, so they reach in from further away. The
   * search allows for their reach once, and this margin allows for it a second time.
   */
  private marginPxFor(layer: Layer, pass: DrawPass): number {
    if (layer.source.reachesOverTiles) return MAX_MARGIN_PX + 1;

    const { measuredPx } = measureLayerReach(pass, layer, this.view);
    return Math.min(MAX_MARGIN_PX, Math.ceil(measuredPx)) + 1;
  }

  /** While the labels stay the same, so does the object, and the painter need not draw it again. */
  private updateLabelLayer(
    state: LayerState,
    layer: Layer,
    gridLabels: GridLabels,
    context: TileContext,
  ): TileLayer | undefined {
    const labels = gridLabels.labelsNear(layer, this.box);
    if (labels.length === 0) return undefined;

    const isUnchanged = haveSameItems(state.labelLayer?.labels ?? [], labels);
    if (!isUnchanged) state.labelLayer = this.createLabelLayer(layer, labels, context);
    return state.labelLayer;
  }

  private createLabelLayer(
    layer: Layer,
    labels: readonly PlacedLabel[],
    context: TileContext,
  ): LabelLayer {
    const { box, view } = this;
    return {
      key: labels,
      isEmpty: false,
      isLive: context.isAnimated(layer),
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
