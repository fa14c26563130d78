/**
 * The constants that the filters of a source layer compare each property with. A filter such as
 * `rank <= 14` cannot tell 20 from 300, so features with those ranks can share a group. Without
 * this, nearly every point of interest would be a group of its own.
 */
export class Comparisons {
  private readonly constantsByKey = new Map<string, Set<unknown>>();
  private readonly orderedKeys = new Set<string>();
  private readonly keysWithOtherUses = new Set<string>();

  /** Notes that a filter tests whether a property equals any of some constants. */
  addEquality(key: string, constants: readonly unknown[]): void {
    const known = this.constantsByKey.get(key) ?? new Set();
    this.constantsByKey.set(key, known);
    for (const constant of constants) {
      known.add(constant);
    }
  }

  /** Notes that a filter tests whether a property is less or greater than a constant. */
  addOrdering(key: string, constant: unknown): void {
    this.addEquality(key, [constant]);
    this.orderedKeys.add(key);
  }

  /** Notes that a filter does something else with a property, for which any value may matter. */
  addOtherUse(key: string): void {
    this.keysWithOtherUses.add(key);
  }

  /**
   * Names the kind of a property's value. No filter can tell two values of one kind apart. It is
   * `undefined` for a value that is of a kind of its own.
   */
  kindOf(key: string, value: unknown): string | undefined {
    const constants = this.constantsByKey.get(key);
    if (!constants || constants.has(value) || this.keysWithOtherUses.has(key)) return undefined;
    if (typeof value !== 'string' && !Number.isFinite(value)) return undefined;
    if (!this.orderedKeys.has(key)) return typeof value;

    let lesserCount = 0;
    for (const constant of constants) {
      if (typeof constant !== typeof value) continue;
      // Strings are compared in the same way as numbers.
      if ((constant as number) < (value as number)) lesserCount++;
    }
    return `${typeof value} ${lesserCount}`;
  }
}
