import type { AnyFeature } from '../engine/coverage.js';
import { Layer, type LayerOptions, type CheckedLayerStyle } from '../engine/layer.js';
import { Scene } from '../engine/scene.js';
import type { Style } from '../style/style.js';

/** What `updateLayer` changes. Whatever is left out stays as it is. */
export interface LayerChanges<F extends AnyFeature, S = Style | undefined> extends LayerOptions {
  /** A style to replace the layer's. */
  style?: CheckedLayerStyle<F, S>;
  /** Features to replace all of the layer's. */
  features?: Iterable<F>;
}

/**
 * Holds a viewer's scene. Scenes and layers are immutable, so each edit makes new ones. A caller
 * can still refer to a layer by any of its earlier versions.
 */
export class SceneEditor {
  /**
   * All versions of a layer share one token. It is not the first version itself, which would keep
   * that version's features in memory.
   */
  private readonly identities = new WeakMap<Layer, object>();

  constructor(public scene: Scene) {}

  addLayer(layer: Layer, below: Layer | string | undefined): void {
    const { layers } = this.scene;
    const index = below === undefined ? layers.length : this.indexOf(below);
    this.setLayers(layers.toSpliced(index, 0, layer));
  }

  removeLayer(layer: Layer | string): void {
    this.setLayers(this.scene.layers.toSpliced(this.indexOf(layer), 1));
  }

  updateLayer<F extends AnyFeature>(
    layer: Layer<F> | string,
    { features, ...otherChanges }: LayerChanges<F>,
  ): void {
    const index = this.indexOf(layer);
    const old = this.scene.layers[index] as Layer<F>;
    const withFeatures = features ? new Layer(features, old.style, old.options) : old;
    const updated = withFeatures.with(otherChanges);

    this.identities.set(updated, this.identityOf(old));
    this.setLayers(this.scene.layers.with(index, updated));
  }

  private indexOf(wanted: Layer | string): number {
    const { layers } = this.scene;
    if (typeof wanted === 'string') {
      const index = layers.findIndex((layer) => layer.name === wanted);
      if (index < 0) throw new RangeError(`the map has no layer named "${wanted}"`);
      return index;
    }

    const index = layers.findIndex((layer) => this.identityOf(layer) === this.identityOf(wanted));
    if (index < 0) throw new RangeError('that layer is not on the map');
    return index;
  }

  private identityOf(layer: Layer): object {
    const identity = this.identities.get(layer) ?? {};
    this.identities.set(layer, identity);
    return identity;
  }

  /** The scene keeps its options, such as its background and title. */
  private setLayers(layers: readonly Layer[]): void {
    this.scene = new Scene(layers, this.scene);
  }
}
