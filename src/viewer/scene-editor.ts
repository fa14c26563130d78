import type { AnyFeature } from '../engine/coverage.js';
import { describeLayer } from '../engine/drawing-errors.js';
import type { FeatureState, FeatureStates } from '../engine/feature-state.js';
import { type CheckedLayerStyle, Layer, type LayerOptions } from '../engine/layer.js';
import { addEdit } from '../engine/layer-edit.js';
import { Scene } from '../engine/scene.js';
import type { Warn } from '../errors/warn.js';
import type { FeatureChanges } from '../sources/feature-list.js';
import { idKey } from '../sources/id-key.js';
import type { ListedChanges } from '../sources/source.js';
import type { Style } from '../style/style.js';

/** What `updateLayer` changes. Whatever is left out stays as it is. */
export interface LayerChanges<F extends AnyFeature, S = Style | undefined>
  extends LayerOptions, FeatureChanges<F> {
  /** A style to replace the layer's. */
  style?: CheckedLayerStyle<F, S>;
  /** Features to replace all of the layer's. */
  features?: Iterable<F>;
}

/**
 * Holds a viewer's scene. Scenes and layers are immutable, so each edit makes new ones. A caller
 * can still refer to a layer by any of its earlier versions, since they share a lineage.
 */
export class SceneEditor {
  constructor(
    public scene: Scene,
    private readonly warn: Warn,
  ) {}

  addLayer(layer: Layer, below: Layer | string | undefined): void {
    if (!(layer instanceof Layer)) throw new TypeError('addLayer needs a Layer');
    const { layers } = this.scene;
    const index = below === undefined ? layers.length : this.indexOf(below);
    this.setLayers(layers.toSpliced(index, 0, layer));
  }

  removeLayer(layer: Layer | string): void {
    this.setLayers(this.scene.layers.toSpliced(this.indexOf(layer), 1));
  }

  updateLayer(layer: Layer | string, changes: LayerChanges<AnyFeature>): void {
    const { features, add, update, remove, ...otherChanges } = changes;
    const index = this.indexOf(layer);

    let updated = this.scene.layers[index];
    const { lineage, states } = updated;
    if (features) {
      updated = new Layer(features, updated.style, updated.options, { lineage, states });
    }
    if (Object.keys(otherChanges).length > 0) {
      const { source, style, options } = updated.with(otherChanges);
      updated = new Layer(source, style, options, { lineage, states });
    }
    if (add ?? update ?? remove) {
      updated = this.changeFeatures(updated, listChanges({ add, update, remove }));
    }
    this.setLayers(this.scene.layers.with(index, updated));
  }

  /** Other layers of a MapLibre style that read the state of the same features get it too. */
  setState(layer: Layer | string, id: string | number, change: FeatureState | undefined): void {
    checkId(id, 'setState');
    const target = this.scene.layers[this.indexOf(layer)];
    const isAffected = (other: Layer): boolean =>
      other === target ||
      (other.options.readsState === true && other.source.sharesIdsWith(target.source));

    const layers = this.scene.layers.map((each) =>
      isAffected(each) ? withState(each, id, change) : each,
    );
    const hasChanged = layers.some((each, index) => each !== this.scene.layers[index]);
    if (hasChanged) this.setLayers(layers);
  }

  private changeFeatures(layer: Layer, changes: ListedChanges<AnyFeature>): Layer {
    if (!layer.source.withChanges) {
      throw new TypeError(
        `${describeLayer(layer)} loads its own features, so they cannot be changed by id`,
      );
    }

    const { source, touched, unknownIds } = layer.source.withChanges(changes);
    if (unknownIds.length > 0) {
      const others = unknownIds.length > 1 ? `, nor with ${unknownIds.length - 1} more ids` : '';
      const id = JSON.stringify(unknownIds[0]);
      this.warn(`${describeLayer(layer)} has no feature with the id ${id}${others}`);
    }

    return new Layer(source, layer.style, layer.options, {
      lineage: layer.lineage,
      edit: touched && addEdit(layer.edit, { features: touched }),
      states: withoutStates(layer.states, changes.remove),
    });
  }

  private indexOf(wanted: Layer | string): number {
    const { layers } = this.scene;
    if (typeof wanted === 'string') {
      const index = layers.findIndex((layer) => layer.name === wanted);
      if (index < 0) throw new RangeError(`the map has no layer named "${wanted}"`);
      return index;
    }

    const index = layers.findIndex((layer) => layer.lineage === wanted?.lineage);
    if (index < 0) throw new RangeError('that layer is not on the map');
    return index;
  }

  /** The scene keeps its options, such as its background and title. */
  private setLayers(layers: readonly Layer[]): void {
    this.scene = new Scene(layers, this.scene);
  }
}

function listChanges({
  add,
  update,
  remove,
}: FeatureChanges<AnyFeature>): ListedChanges<AnyFeature> {
  const changes = {
    add: toList(add, 'add'),
    update: toList(update, 'update'),
    remove: toList(remove, 'remove'),
  };
  changes.update.forEach((feature, index) => checkId(feature?.id, `item ${index} of "update"`));
  changes.remove.forEach((id, index) => checkId(id, `item ${index} of "remove"`));
  return changes;
}

function toList<T>(items: Iterable<T> | undefined, name: string): T[] {
  if (items === undefined) return [];
  if (typeof items === 'object' && items?.[Symbol.iterator]) return Array.from(items);
  throw new TypeError(`"${name}" must be a list`);
}

function checkId(id: unknown, subject: string): void {
  if (typeof id === 'string' || typeof id === 'number') return;
  throw new TypeError(`${subject} needs an id that is a string or a number`);
}

/** A version of a layer in which a feature's state has some new fields, or with none, is empty. */
function withState(layer: Layer, id: string | number, change: FeatureState | undefined): Layer {
  const stateKey = idKey(id);
  const old = layer.states?.get(stateKey);
  const isSame = change ? Object.keys(change).every((name) => old?.[name] === change[name]) : !old;
  if (isSame) return layer;

  const states = new Map(layer.states);
  if (change) states.set(stateKey, Object.freeze({ ...old, ...change }));
  else states.delete(stateKey);

  const { source, style, options, lineage } = layer;
  const edit = addEdit(layer.edit, { features: source.findById?.(id), stateKey });
  return new Layer(source, style, options, { lineage, edit, states });
}

function withoutStates(
  states: FeatureStates | undefined,
  ids: readonly (string | number)[],
): FeatureStates | undefined {
  const keys = ids.map(idKey).filter((key) => states?.has(key));
  if (keys.length === 0) return states;

  const kept = new Map(states);
  for (const key of keys) {
    kept.delete(key);
  }
  return kept;
}
