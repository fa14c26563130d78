import { Layer, type LayerOptions, type LayerStyle } from '../engine/layer.js';
import type { AnyFeature } from '../engine/coverage.js';
import { Scene } from '../engine/scene.js';

export interface LayerChanges<F extends AnyFeature> extends LayerOptions {
  style?: LayerStyle<F>;
  features?: Iterable<F>;
}

/** Makes each new scene from the one before. A layer is still known by the object that it was before it was changed. */
export class LayerEdits {
  private readonly origins = new WeakMap<Layer, object>();

  constructor(public scene: Scene) {}

  add(layer: Layer, below: Layer | string | undefined): void {
    const { layers } = this.scene;
    this.use(layers.toSpliced(below === undefined ? layers.length : this.indexOf(below), 0, layer));
  }

  remove(layer: Layer | string): void {
    this.use(this.scene.layers.toSpliced(this.indexOf(layer), 1));
  }

  update<F extends AnyFeature>(
    layer: Layer<F> | string,
    { features, ...changes }: LayerChanges<F>,
  ): void {
    const index = this.indexOf(layer);
    const old = this.scene.layers[index] as Layer<F>;
    const changed = (features ? new Layer(features, old.style, old.options) : old).with(changes);
    this.origins.set(changed, this.originOf(old));
    this.use(this.scene.layers.with(index, changed));
  }

  private originOf(layer: Layer): object {
    return this.origins.get(layer) ?? this.origins.set(layer, {}).get(layer)!;
  }

  private indexOf(wanted: Layer | string): number {
    const index = this.scene.layers.findIndex((layer) =>
      typeof wanted === 'string'
        ? layer.name === wanted
        : this.originOf(layer) === this.originOf(wanted),
    );
    if (index < 0)
      throw new RangeError(
        typeof wanted === 'string'
          ? `the map has no layer named "${wanted}"`
          : 'that layer is not on the map',
      );
    return index;
  }

  private use(layers: readonly Layer[]): void {
    this.scene = new Scene(layers, this.scene);
  }
}
