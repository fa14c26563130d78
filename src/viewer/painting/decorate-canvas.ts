import { layOutDecorations } from '../../decorations/decorations.js';
import type { ImageStore } from '../../engine/image-store.js';
import type { AnyEngine } from '../../engine/render-engine.js';
import { Scene } from '../../engine/scene.js';
import type { View } from '../../geometry/view.js';
import { RasterSurface } from '../../surfaces/raster/raster-surface.js';

/** A map, and what to draw over its picture. */
export interface DecoratedMap {
  readonly engine: AnyEngine;
  readonly scene: Scene;
  readonly view: View;
  readonly images: ImageStore;
  readonly wanted: { title?: boolean; legend?: boolean; attribution?: boolean };
  readonly warn: (message: string) => void;
}

/** Draws a title, a legend or an attribution on a copy of a map, as a headless image has them. */
export async function decorateCanvas(canvas: HTMLCanvasElement, map: DecoratedMap): Promise<void> {
  const { engine, scene, view, images, wanted, warn } = map;
  const layers = scene.layers.map((layer) => (wanted.legend ? layer : layer.with({ legend: [] })));
  const title = wanted.title ? scene.title : undefined;
  const shown = new Scene(layers, { title, font: scene.font });

  const options = { images, attribution: wanted.attribution, warn };
  const decorations = await layOutDecorations(engine, shown, options);
  const overlay = await decorations.createOverlay(view);
  const surface = new RasterSurface(canvas.width, canvas.height, view.pixelRatio);
  surface.clear();
  overlay(surface, view.pixelBox());

  const pixels = new ImageData(new Uint8ClampedArray(surface.read().data), canvas.width);
  const bitmap = await createImageBitmap(pixels);
  canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
  bitmap.close();
}
