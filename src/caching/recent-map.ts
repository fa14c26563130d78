interface Entry<Value> {
  readonly value: Value;
  readonly weight: number;
}

/**
 * A cache that keeps the values that were used most recently, up to a total weight. There is one
 * for each layer of each tile, so unlike lru-cache it reserves no memory in advance.
 */
export class RecentMap<Key, Value> {
  /** The most recently used is last. */
  private readonly entries = new Map<Key, Entry<Value>>();
  private newest: Entry<Value> | undefined;
  private totalWeight = 0;

  constructor(private readonly maxWeight: number) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && entry !== this.newest) {
      this.entries.delete(key);
      this.entries.set(key, entry);
      this.newest = entry;
    }
    return entry?.value;
  }

  /** Adds a value, and drops old ones to make room. The new one stays however heavy it is. */
  set(key: Key, value: Value, weight = 1): void {
    this.delete(key);
    for (const oldKey of this.entries.keys()) {
      if (this.totalWeight + weight <= this.maxWeight) break;
      this.delete(oldKey);
    }

    this.newest = { value, weight };
    this.entries.set(key, this.newest);
    this.totalWeight += weight;
  }

  /** The value for a key. If there is none yet, it is made and added with a weight of 1. */
  getOrCreate(key: Key, create: () => Value): Value {
    const kept = this.get(key);
    if (kept !== undefined) return kept;

    const value = create();
    this.set(key, value);
    return value;
  }

  delete(key: Key): void {
    this.totalWeight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
