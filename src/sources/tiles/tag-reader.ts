import type { PbfReader } from 'pbf';
import type { Properties } from '../../../features/feature.js';
import type { Comparisons } from './comparisons.js';
import { readFieldEnd } from './field-end.js';
import type { LayerIndex } from './layer-index.js';

// The field numbers of the Value message in the vector tile schema.
const STRING_VALUE = 1;
const FLOAT_VALUE = 2;
const DOUBLE_VALUE = 3;
const INT_VALUE = 4;
const UINT_VALUE = 5;
const SINT_VALUE = 6;
const BOOL_VALUE = 7;

/** Stands for the index of the value, in a tag whose value is not read. */
const UNREAD_VALUE = 0;

/** Says which tags to read. */
export interface TagSelection {
  /** The keys whose values are read. With `undefined`, all are. */
  readonly keys: ReadonlySet<string> | undefined;
  /** One more key whose value is read. */
  readonly idKey?: string;
  /** Those of these keys that are not in `keys` get the value `true`. */
  readonly presenceKeys?: ReadonlySet<string>;
  /** With this, the first value of each kind stands in for all the others of that kind. */
  readonly comparisons?: Comparisons;
}

/** A key in a layer's table of keys. */
interface SelectedKey {
  readonly name: string;
  readonly readsValue: boolean;
  /** The index of the value that stands in, by a value's own index and by the name of its kind. */
  standIns: Map<number | string, number> | undefined;
}

/** One tag in a prefix tree. The path from the root to a node is a feature's list of tags. */
interface TagNode {
  /** Stands for the indexes of the tag's key and value. */
  readonly code: number;
  readonly key: string;
  readonly value: unknown;
  /** Most nodes have one child at most, and so need no map. */
  firstChild: TagNode | undefined;
  otherChildren: Map<number, TagNode> | undefined;
  /** The properties of the features whose tags end at this node, once there has been one. */
  properties: Properties | undefined;
}

/**
 * Reads the properties of the features in one layer of a vector tile. A tag is a pair of indexes
 * into the layer's tables of keys and values.
 *
 * Features whose selected tags are the same share one properties object. A layer with thousands of
 * roads may then have only a dozen such objects, and a style is evaluated once for each.
 */
export class TagReader {
  /** The layer's table of keys, with `undefined` in place of each key that is not selected. */
  private readonly keys: (SelectedKey | undefined)[];
  /** The entries of the layer's table of values that have been decoded so far. */
  private readonly values = new Map<number, unknown>();
  /** When every key is selected, few features are alike, so looking for a match is not worth it. */
  private readonly sharesProperties: boolean;
  private readonly comparisons: Comparisons | undefined;
  private readonly root = createNode(0, '', undefined);
  /** The root, and then the tags that have been read for the current feature, up to `tagCount`. */
  private readonly path = [this.root];
  private tagCount = 0;

  constructor(
    private readonly pbf: PbfReader,
    private readonly layer: LayerIndex,
    selection: TagSelection,
  ) {
    this.keys = readSelectedKeys(pbf, layer, selection);
    this.comparisons = selection.comparisons;
    this.sharesProperties = selection.keys !== undefined;
  }

  beginFeature(): void {
    this.tagCount = 0;
  }

  /** Reads the list of tags at the reader's position, going no further than the feature's end. */
  readTags(featureEnd: number): void {
    const { pbf, keys, path } = this;
    const end = Math.min(featureEnd, readFieldEnd(pbf));
    if (keys.length === 0) {
      pbf.pos = Math.max(end, pbf.pos);
      return;
    }

    while (pbf.pos < end) {
      const keyIndex = pbf.readVarint();
      const valueIndex = pbf.readVarint();
      const key = keys[keyIndex];
      if (key === undefined) continue;

      const parent = path[this.tagCount];
      const valueCode = key.readsValue ? this.standInFor(key, valueIndex) : UNREAD_VALUE;
      const tagCode = valueCode * keys.length + keyIndex;
      let node = findChild(parent, tagCode);
      if (!node) {
        const value = key.readsValue ? this.valueAt(valueIndex) : true;
        node = createNode(tagCode, key.name, value);
        if (this.sharesProperties) addChild(parent, node);
      }
      this.tagCount++;
      path[this.tagCount] = node;
    }
  }

  /** Returns the properties for the tags that have been read since `beginFeature`. */
  finishFeature(): Properties {
    const { path, tagCount } = this;
    const lastTag = path[tagCount];
    if (lastTag.properties && this.sharesProperties) return lastTag.properties;

    const properties: Properties = {};
    for (let depth = 1; depth <= tagCount; depth++) {
      const { key, value } = path[depth];
      properties[key] = value;
    }
    lastTag.properties = properties;
    return properties;
  }

  private standInFor(key: SelectedKey, valueIndex: number): number {
    if (!this.comparisons) return valueIndex;
    key.standIns ??= new Map();
    const known = key.standIns.get(valueIndex);
    if (known !== undefined) return known;

    const kind = this.comparisons.kindOf(key.name, this.valueAt(valueIndex)) ?? valueIndex;
    const standIn = key.standIns.get(kind) ?? valueIndex;
    key.standIns.set(kind, standIn).set(valueIndex, standIn);
    return standIn;
  }

  /** Decodes an entry of the table of values on first use, and leaves the reader where it was. */
  private valueAt(index: number): unknown {
    const { pbf, layer, values } = this;
    if (index >= layer.valuePositions.length) return null;
    if (values.has(index)) return values.get(index);

    const savedPosition = pbf.pos;
    pbf.pos = layer.valuePositions[index];
    const { value } = pbf.readMessage(readValueField, { value: null });
    pbf.pos = savedPosition;

    values.set(index, value);
    return value;
  }
}

function createNode(code: number, key: string, value: unknown): TagNode {
  return {
    code,
    key,
    value,
    firstChild: undefined,
    otherChildren: undefined,
    properties: undefined,
  };
}

function findChild({ firstChild, otherChildren }: TagNode, code: number): TagNode | undefined {
  return firstChild?.code === code ? firstChild : otherChildren?.get(code);
}

function addChild(parent: TagNode, child: TagNode): void {
  if (parent.firstChild) {
    parent.otherChildren ??= new Map();
    parent.otherChildren.set(child.code, child);
  } else {
    parent.firstChild = child;
  }
}

function readSelectedKeys(
  pbf: PbfReader,
  layer: LayerIndex,
  { keys, idKey, presenceKeys }: TagSelection,
): (SelectedKey | undefined)[] {
  const selectsNothing = keys?.size === 0 && !idKey && !presenceKeys?.size;
  if (selectsNothing) return [];

  layer.keyNames ??= layer.keyPositions.map((position) => {
    pbf.pos = position;
    return pbf.readString();
  });
  const selectedKeys = layer.keyNames.map((name) => {
    // Assigning to "__proto__" would set the object's prototype, and not a property.
    if (name === '__proto__') return undefined;

    const readsValue = !keys || keys.has(name) || name === idKey;
    return readsValue || presenceKeys?.has(name)
      ? { name, readsValue, standIns: undefined }
      : undefined;
  });
  return selectedKeys.some((key) => key !== undefined) ? selectedKeys : [];
}

function readValueField(field: number, result: { value: unknown }, pbf: PbfReader): void {
  if (field === STRING_VALUE) result.value = pbf.readString();
  else if (field === FLOAT_VALUE) result.value = pbf.readFloat();
  else if (field === DOUBLE_VALUE) result.value = pbf.readDouble();
  else if (field === INT_VALUE) result.value = pbf.readVarint(/* isSigned */ true);
  else if (field === UINT_VALUE) result.value = pbf.readVarint(/* isSigned */ false);
  else if (field === SINT_VALUE) result.value = pbf.readSVarint();
  else if (field === BOOL_VALUE) result.value = pbf.readBoolean();
}
