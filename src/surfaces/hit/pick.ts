// Picking draws the scene on a surface that only tests whether each call touches the target. So
// whatever a renderer draws can be picked, with no help from the renderer.

import type { Geometry } from '../../../features/geometry.js';
import type { TileGrid } from '../../../features/tile-grid.js';
import type { AnyFeature } from '../../engine/coverage.js';
import { DrawPass } from '../../engine/draw-pass.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { Layer } from '../../engine/layer.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import type { Scene } from '../../engine/scene.js';
import { BatchDrawer } from '../../engine/stages/batch-drawer.js';
import type { PlacedLabels } from '../../engine/stages/find-candidates.js';
import { findFeatures } from '../../engine/stages/find-features.js';
import { placeLabelsExactly } from '../../engine/stages/place-labels.js';
import { type Box, boxAround, cornersOf, growBox } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import type { View } from '../../geometry/view.js';
import { spacesMeet } from '../../labels/collisions.js';
import { ORIGIN } from '../../labels/part-geometry.js';
import type { PlacedLabel } from '../../labels/placed-label.js';
import { HitSurface } from './hit-surface.js';

/** A label's site may have been rounded this far off its feature. */
const SITE_SEARCH_PX = 4;

/** The options of a search for the features at a pixel or in a box. */
export interface PickOptions {
  /** How many CSS pixels away a feature may be. Default 0. */
  tolerancePx?: number;
  /** The layers to look in. Default all. */
  layers?: readonly Layer[];
}

/** @internal The labels that are on a map. */
export interface ShownLabels {
  readonly placed: PlacedLabels;
  /** From the view's pixels to those that the labels were placed in. */
  readonly toLabels: Transform;
}

/** @internal The map to pick from. */
export interface ShownMap {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  readonly images: ImageStore;
  /**
   * The labels that a viewer has placed. By default they are placed as an image would have them.
   */
  readonly shownLabels?: ShownLabels;
  /** Treats every layer as if its `pure` option were set. Default false. */
  readonly assumesPureLayers?: boolean;
  /** The time that the map shows, in milliseconds. Default 0. */
  readonly timeMs?: number;
}

/**
 * @internal The features that are drawn at a pixel or in a box, topmost first. They are the same
 * objects that were put in the layers.
 */
export async function pick(
  map: ShownMap,
  target: Pixel | Box,
  options: PickOptions,
): Promise<AnyFeature[]> {
  const { engine, scene, view, images, assumesPureLayers, timeMs } = map;
  const box = targetBox(target, options.tolerancePx ?? 0);
  const boxView = view.crop(box);
  const pass = new DrawPass(engine, images, {
    wantsAllProperties: true,
    assumesPureLayers,
    timeMs,
  });
  const shownLabels = map.shownLabels ?? (await placeLabels(pass, scene, view));

  const layers = scene.layers.filter((layer) => {
    const isChosen = options.layers?.some(({ lineage }) => lineage === layer.lineage) ?? true;
    return isChosen && layer.source.isPickable;
  });
  const foundByLayer: AnyFeature[][] = [];
  for (const layer of layers.reverse()) {
    const labels = findLabelsIn(shownLabels, layer, box);
    const labelView = view.with({ transform: shownLabels.toLabels.after(view.transform) });
    const byLabel = await Promise.all(
      labels.map((label) => findWholeFeature(pass, layer, label, labelView)),
    );
    const byDrawing = await pickByDrawing(pass, layer, boxView);
    foundByLayer.push(byLabel, byDrawing);
  }

  if (pass.missedImages > 0) {
    await images.settled();
    return pick(map, target, options);
  }
  return [...new Set(foundByLayer.flat())];
}

function targetBox(target: Pixel | Box, tolerancePx: number): Box {
  const corners = 'x' in target ? [target] : cornersOf(target);
  const box = growBox(boxAround(corners), tolerancePx);
  if (!Number.isFinite(box.left + box.top + box.right + box.bottom)) {
    throw new RangeError(
      'picking needs a pixel, as { x, y }, or a box, as { left, top, right, bottom }',
    );
  }
  return box;
}

async function placeLabels(pass: DrawPass, scene: Scene, view: View): Promise<ShownLabels> {
  const toLabels = new Transform(1, 0, -view.transform.dx, -view.transform.dy);
  const placed = await placeLabelsExactly(pass, scene.layers, view);
  return { placed, toLabels };
}

function findLabelsIn({ placed, toLabels }: ShownLabels, layer: Layer, box: Box): PlacedLabel[] {
  const labelBox = toLabels.applyToBox(box);
  const labels = placed.get(layer) ?? [];
  return labels.filter((label) => labelMeetsBox(label, labelBox));
}

/**
 * A label's feature with all its properties. If it is from a tile, a viewer has read only those
 * that the style needs. `view` has the pixels that the label was placed in.
 */
async function findWholeFeature(
  pass: DrawPass,
  layer: Layer,
  { feature, site, order }: PlacedLabel,
  view: View,
): Promise<AnyFeature> {
  const grid = tileGridOf(feature);
  if (!grid || layer.source.classesWithPartialProperties.length === 0) return feature;

  const aroundSite = growBox(boxAround([site]), SITE_SEARCH_PX);
  for (const { features, orderOf } of await findFeatures(pass, layer, view.crop(aroundSite))) {
    const match = features.find((_feature, index) => orderOf?.(index) === order.featureIndex);
    const matchGrid = match && tileGridOf(match);
    if (matchGrid?.z === grid.z && matchGrid.x === grid.x && matchGrid.y === grid.y) return match!;
  }
  return feature;
}

function tileGridOf(feature: AnyFeature): TileGrid | undefined {
  return (feature as { geometry?: Geometry }).geometry?.tile?.grid;
}

/** A label is picked anywhere in its room, and a renderer's own symbol only where it is drawn. */
function labelMeetsBox({ spaces, isDrawnSymbol, icon }: PlacedLabel, box: Box): boolean {
  const isInRoom = spaces.some((space) => spacesMeet(space, box));
  if (!isInRoom || !isDrawnSymbol) return isInRoom;

  const surface = new HitSurface(box);
  icon?.paint(surface, ORIGIN);
  return surface.isHit;
}

/** The features of a layer that draw anything in a view, topmost first. */
async function pickByDrawing(pass: DrawPass, layer: Layer, view: View): Promise<AnyFeature[]> {
  if (layer.options.labels === 'only') return [];
  const batches = await findFeatures(pass, layer, view);

  const surface = new HitSurface(view.pixelBox());
  const found: AnyFeature[] = [];
  for (const batch of batches.reverse()) {
    const drawer = new BatchDrawer(pass, { layer, batch, surface });
    surface.openGroup({ tile: batch.tile });
    for (let index = batch.features.length - 1; index >= 0; index--) {
      surface.isHit = false;
      drawer.drawFeature(index);
      if (surface.isHit) found.push(batch.features[index]);
    }
    surface.closeGroup();
  }
  return found;
}
