import type { PbfReader } from 'pbf';
import type { Properties } from '../../../features/feature.js';
import type { Wanted } from './tile-features.js';

/** Some tags, as a step in a tree of all those that have been read. */
interface Tags {
  readonly before: Tags | undefined;
  readonly key: string;
  readonly value: unknown;
  next: Map<number, Tags> | undefined;
  properties: Properties | undefined;
}

/**
 * Reads the properties of the features in one layer of a vector tile. Features whose wanted tags are the same share one
 * object, so a layer of thousands of roads has a dozen, and a style is worked out once for each.
 */
export class TagReader {
  private readonly keys: (string | undefined)[];
  private readonly values = new Map<number, unknown>();
  private readonly none: Tags = {
    before: undefined,
    key: '',
    value: undefined,
    next: undefined,
    properties: undefined,
  };
  private tags = this.none;

  /** The layer's keys and values are given as their places in the tile. */
  constructor(
    private readonly pbf: PbfReader,
    private readonly layer: {
      readonly keys: readonly number[];
      readonly values: readonly number[];
    },
    private readonly wanted: Wanted,
  ) {
    const isWanted = (key: string): boolean =>
      key !== '__proto__' && (!wanted.keys || wanted.keys.has(key) || key === wanted.idKey);
    this.keys =
      wanted.keys?.size === 0 && !wanted.idKey
        ? []
        : layer.keys
            .map((at) => ((pbf.pos = at), pbf.readString()))
            .map((key) => (isWanted(key) ? key : undefined));
  }

  begin(): void {
    this.tags = this.none;
  }

  /** Reads a list of tags, which goes no further than `limit`. */
  read(limit: number): void {
    const { pbf, keys } = this;
    const end = Math.min(limit, pbf.readVarint() + pbf.pos);
    if (keys.length === 0) pbf.pos = Math.max(end, pbf.pos);
    while (pbf.pos < end) {
      const keyIndex = pbf.readVarint();
      const valueIndex = pbf.readVarint();
      const key = keys[keyIndex];
      if (key === undefined) continue;
      const before = this.tags;
      const code = valueIndex * keys.length + keyIndex;
      this.tags = before.next?.get(code) ?? {
        before,
        key,
        value: this.valueAt(valueIndex),
        next: undefined,
        properties: undefined,
      };
      // With every key, few are alike.
      if (this.wanted.keys && !this.tags.properties)
        (before.next ??= new Map()).set(code, this.tags);
    }
  }

  finish(): Properties {
    const { tags } = this;
    if (tags.properties && this.wanted.keys) return tags.properties;
    const steps: Tags[] = [];
    for (let step = tags; step.before; step = step.before) steps.push(step);
    const properties: Properties = (tags.properties = {});
    for (const { key, value } of steps.reverse()) properties[key] = value;
    return properties;
  }

  private valueAt(index: number): unknown {
    const { pbf, layer, values } = this;
    if (index >= layer.values.length) return null;
    if (values.has(index)) return values.get(index);
    const back = pbf.pos;
    pbf.pos = layer.values[index];
    const { value } = pbf.readMessage(readValue, { value: null });
    pbf.pos = back;
    values.set(index, value);
    return value;
  }
}

function readValue(tag: number, out: { value: unknown }, pbf: PbfReader): void {
  if (tag === 1) out.value = pbf.readString();
  else if (tag === 2 || tag === 3) out.value = tag === 2 ? pbf.readFloat() : pbf.readDouble();
  else if (tag === 4 || tag === 5) out.value = pbf.readVarint(tag === 4);
  else if (tag === 6 || tag === 7) out.value = tag === 6 ? pbf.readSVarint() : pbf.readBoolean();
}
