import type { Feature } from '../../features/feature.js';
import { idKey } from './id-key.js';
import type { ListedChanges } from './source.js';

/** Changes to some of a layer's features, which are found by their ids. */
export interface FeatureChanges<F> {
  /** Features to put on top. One with the id of a feature that is there already replaces it. */
  add?: Iterable<F>;
  /** Features to put in the place of those that have their ids. */
  update?: Iterable<F>;
  /** The ids of features to take out. This is done before the other two. */
  remove?: Iterable<string | number>;
}

/** @internal A list after some changes. */
export interface ChangedList<F extends Feature<object>> {
  readonly list: FeatureList<F>;
  /** The features that went out, and those that came in. */
  readonly touched: F[];
  /** The indexes in the old list of the features that were taken out, in rising order. */
  readonly removedIndexes: number[];
  /** The indexes in the new list of the features that came in. */
  readonly newIndexes: number[];
  /** The ids that were to be updated or removed, but that no feature has. */
  readonly unknownIds: (string | number)[];
}

/**
 * @internal An immutable list of features that can be copied with changes by id. Each feature has a
 * serial number, which rises along the list, and stays the same when others are removed.
 */
export class FeatureList<F extends Feature<object>> {
  /** It is made on first use, and is handed on to a changed copy, since that is changed next. */
  private serialsById: Map<string | number, number> | undefined;

  constructor(
    readonly features: readonly F[],
    /** Without this, a feature's serial number is its index. */
    private readonly serials?: readonly number[],
    private readonly nextSerial = features.length,
  ) {}

  get hasGaps(): boolean {
    return this.serials !== undefined;
  }

  serialAt(index: number): number {
    return this.serials ? this.serials[index] : index;
  }

  /** The features with an id. Changes by id apply only to the last of them. */
  find(id: string | number): F[] {
    const key = idKey(id);
    const serialsById = this.indexById();
    if (serialsById.size < this.features.length) {
      return this.features.filter(
        (feature) => feature.id !== undefined && idKey(feature.id) === key,
      );
    }

    const serial = serialsById.get(key);
    return serial === undefined ? [] : [this.features[this.indexOfSerial(serial)]];
  }

  with(changes: ListedChanges<F>): ChangedList<F> {
    const serialsById = this.indexById();
    this.serialsById = undefined;
    const touched: F[] = [];
    const unknownIds: (string | number)[] = [];

    const removedIndexes: number[] = [];
    for (const id of changes.remove) {
      const serial = serialsById.get(idKey(id));
      if (serial === undefined) {
        unknownIds.push(id);
        continue;
      }
      const index = this.indexOfSerial(serial);
      serialsById.delete(idKey(id));
      removedIndexes.push(index);
      touched.push(this.features[index]);
    }
    removedIndexes.sort((a, b) => a - b);

    const features = withoutIndexes(this.features, removedIndexes);
    const serials = this.serialsWithout(removedIndexes);
    let { nextSerial } = this;
    const newIndexes: number[] = [];

    const put = (feature: F, mayBeNew: boolean): void => {
      const { id } = feature;
      const serial = id === undefined ? undefined : serialsById.get(idKey(id));
      if (serial !== undefined) {
        const index = serials ? findSorted(serials, serial) : serial;
        touched.push(features[index], feature);
        features[index] = feature;
        newIndexes.push(index);
      } else if (mayBeNew) {
        if (id !== undefined) serialsById.set(idKey(id), nextSerial);
        newIndexes.push(features.length);
        touched.push(feature);
        features.push(feature);
        serials?.push(nextSerial);
        nextSerial++;
      } else {
        unknownIds.push(id!);
      }
    };
    changes.add.forEach((feature) => put(feature, true));
    changes.update.forEach((feature) => put(feature, false));

    const list = new FeatureList(features, serials, nextSerial);
    list.serialsById = serialsById;
    return { list, touched, removedIndexes, newIndexes, unknownIds };
  }

  private serialsWithout(removedIndexes: readonly number[]): number[] | undefined {
    if (!this.serials && removedIndexes.length === 0) return undefined;
    const serials = this.serials ?? this.features.map((_feature, index) => index);
    return withoutIndexes(serials, removedIndexes);
  }

  private indexOfSerial(serial: number): number {
    return this.serials ? findSorted(this.serials, serial) : serial;
  }

  private indexById(): Map<string | number, number> {
    if (this.serialsById) return this.serialsById;

    const serialsById = new Map<string | number, number>();
    this.features.forEach(({ id }, index) => {
      if (id !== undefined) serialsById.set(idKey(id), this.serialAt(index));
    });
    this.serialsById = serialsById;
    return serialsById;
  }
}

/** A copy of a list without the items at some indexes, which are in rising order. */
function withoutIndexes<T>(items: readonly T[], indexes: readonly number[]): T[] {
  const kept = items.slice();
  let keptCount = indexes[0] ?? items.length;
  for (const [i, removed] of indexes.entries()) {
    const end = indexes[i + 1] ?? items.length;
    for (let index = removed + 1; index < end; index++) {
      kept[keptCount] = items[index];
      keptCount++;
    }
  }
  kept.length = keptCount;
  return kept;
}

/** The index of a number in a rising list that has it, by binary search. */
function findSorted(numbers: readonly number[], wanted: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
