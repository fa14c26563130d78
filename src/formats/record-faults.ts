/** A record's number, counting from 1, perhaps with more that helps to find it: `2 [id "b"]`. */
export type RecordLocation = string | number;

/** Faults that are reported in one warning. */
interface FaultGroup {
  readonly action: string;
  /** The cause of the group's first fault. */
  readonly cause: string;
  /** Where the first few faults are. */
  readonly locations: RecordLocation[];
  count: number;
}

const MAX_LOCATIONS_SHOWN = 8;
/** Once there are this many groups, faults with new causes all go into one last group. */
const MAX_GROUPS = 20;
const OVERFLOW_KEY = '';

/** The parts of a cause that vary from record to record: numbers, and text in quotes. */
const NUMBER_OR_QUOTED_TEXT = /-?\d[\d.e+-]*|"[^"]*"/g;

/**
 * Gathers what goes wrong with single records, into one counted warning for each kind of cause:
 * `skipped 2 lines (6, 11): it has no "lon"`.
 */
export class RecordFaults {
  /** What the warnings call a record. Each format's reader sets the word that suits it. */
  recordNoun: 'feature' | 'line' | 'record' = 'feature';
  private readonly groups = new Map<string, FaultGroup>();

  /** Notes a fault. `action` starts the warning, and says what was done about it. */
  add(location: RecordLocation, cause: string, action = 'skipped'): void {
    const group = this.findOrAddGroup(cause, action);
    if (group.count < MAX_LOCATIONS_SHOWN) group.locations.push(location);
    group.count++;
  }

  /** One warning for each kind of cause, in the order in which the kinds first occurred. */
  warnings(): string[] {
    return Array.from(this.groups.values(), (group) => this.describe(group));
  }

  private findOrAddGroup(cause: string, action: string): FaultGroup {
    const causeKey = action + cause.replace(NUMBER_OR_QUOTED_TEXT, '');
    const overflows = this.groups.size >= MAX_GROUPS && !this.groups.has(causeKey);
    const key = overflows ? OVERFLOW_KEY : causeKey;

    let group = this.groups.get(key);
    if (!group) {
      const groupCause = overflows ? `${cause}, and other causes` : cause;
      group = { action, cause: groupCause, locations: [], count: 0 };
      this.groups.set(key, group);
    }
    return group;
  }

  private describe({ action, cause, locations, count }: FaultGroup): string {
    if (count === 1) return `${action} ${this.recordNoun} ${locations[0]}: ${cause}`;

    const ellipsis = count > locations.length ? ', …' : '';
    return `${action} ${count} ${this.recordNoun}s (${locations.join(', ')}${ellipsis}): ${cause}`;
  }
}
