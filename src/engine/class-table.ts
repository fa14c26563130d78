import { Feature, type FeatureClass } from '../../features/feature.js';

export interface MatchOptions<M extends Match = Match> {
  /** Whether subclasses with no entry of their own use this one. Default `'subclasses'`. */
  match?: M;
}

export type Match = 'subclasses' | 'exact';

interface Entry<V> {
  readonly featureClass: FeatureClass<object>;
  readonly match: Match;
  readonly value: V;
}

/** Values by feature class. It never changes. */
export class ClassTable<V> {
  constructor(private readonly entries: readonly Entry<V>[] = []) {}

  get classes(): FeatureClass<object>[] {
    return [...new Set(this.entries.map((entry) => entry.featureClass))];
  }

  /** A table with one more entry. An exact entry leaves an earlier one for the class in force for its subclasses. */
  with(featureClass: FeatureClass<object>, value: V, match: Match = 'subclasses'): ClassTable<V> {
    if (
      featureClass?.prototype !== Feature.prototype &&
      !(featureClass?.prototype instanceof Feature)
    ) {
      throw new TypeError(
        `expected a class that extends Feature, not ${featureClass?.name ?? typeof featureClass}`,
      );
    }
    if (match !== 'subclasses' && match !== 'exact')
      throw new RangeError(`match must be "subclasses" or "exact", not ${JSON.stringify(match)}`);
    return new ClassTable([...this.entries, { featureClass, match, value }]);
  }

  /** The value for the class with this prototype, or else for its nearest ancestor that takes in subclasses. */
  find(prototype: object): V | undefined {
    for (let at: object | null = prototype; at; at = Object.getPrototypeOf(at) as object | null) {
      const entry = this.entries.findLast(
        ({ featureClass, match }) =>
          featureClass.prototype === at && (at === prototype || match === 'subclasses'),
      );
      if (entry) return entry.value;
    }
    return undefined;
  }
}
