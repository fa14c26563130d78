import { Feature, type FeatureClass } from '../../features/feature.js';

/** The options of a registration, or of a case in a `featureSwitch`. */
export interface MatchOptions<M extends Match = Match> {
  /** Whether subclasses with no entry of their own use this one. Default `'subclasses'`. */
  match?: M;
}

/** Whether an entry is for a class and its subclasses, or for exactly that class. */
export type Match = 'subclasses' | 'exact';

interface Entry<V> {
  readonly featureClass: FeatureClass<object>;
  readonly match: Match;
  readonly value: V;
}

/**
 * An immutable map from feature classes to values, in which a class inherits its parent's value.
 */
export class ClassTable<V> {
  constructor(private readonly entries: readonly Entry<V>[] = []) {}

  get classes(): FeatureClass<object>[] {
    const classes = this.entries.map((entry) => entry.featureClass);
    return [...new Set(classes)];
  }

  /**
   * A table with one more entry. Earlier entries for the class are kept, because its subclasses
   * still use one of those if the new entry is exact.
   */
  with(featureClass: FeatureClass<object>, value: V, match: Match = 'subclasses'): ClassTable<V> {
    // JavaScript callers may pass anything, even undefined.
    const prototype = featureClass?.prototype;
    if (prototype !== Feature.prototype && !(prototype instanceof Feature)) {
      const given = featureClass?.name ?? typeof featureClass;
      throw new TypeError(`expected a class that extends Feature, not ${given}`);
    }
    if (match !== 'subclasses' && match !== 'exact') {
      throw new RangeError(`match must be "subclasses" or "exact", not ${JSON.stringify(match)}`);
    }
    return new ClassTable([...this.entries, { featureClass, match, value }]);
  }

  /**
   * The value for the class that has this prototype, or else for its nearest ancestor whose entry
   * matches subclasses. Of several entries for one class, the latest wins.
   */
  find(prototype: object): V | undefined {
    let ancestor: object | null = prototype;
    while (ancestor) {
      const isClassItself = ancestor === prototype;
      const entries = this.entries.filter((entry) => entry.featureClass.prototype === ancestor);
      const entry = entries.findLast(({ match }) => isClassItself || match === 'subclasses');
      if (entry) return entry.value;
      ancestor = Object.getPrototypeOf(ancestor) as object | null;
    }
    return undefined;
  }
}
