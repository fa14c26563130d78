/** What a reader gives. */
export interface Reading<F> {
  features: F[];
  /** What was skipped or ignored, and why. */
  warnings: string[];
}

const PLACES_SHOWN = 8;
const MAX_CAUSES = 20;

/** Gathers what goes wrong with single records, into one counted warning for each kind of cause. */
export class RecordFaults {
  private readonly kinds = new Map<string, { action: string; cause: string; places: (string | number)[]; count: number }>();

  /** `noun` is what the file calls a record: "feature", "line". */
  constructor(private readonly noun: string) {}

  /** `place` is the record's number, counting from 1, and whatever else helps to find it. */
  add(place: string | number, cause: string, action = 'skipped'): void {
    const kind = this.kinds.size < MAX_CAUSES ? action + cause.replace(/-?\d[\d.e+-]*|"[^"]*"/g, '') : [...this.kinds.keys()].pop()!;
    const faults = this.kinds.get(kind) ?? { action, cause, places: [], count: 0 };
    this.kinds.set(kind, faults);
    if (faults.count++ < PLACES_SHOWN) faults.places.push(place);
  }

  warnings(): string[] {
    return [...this.kinds.values()].map(({ action, cause, places, count }) => {
      if (count === 1) return `${action} ${this.noun} ${places[0]}: ${cause}`;
      return `${action} ${count} ${this.noun}s (${places.join(', ')}${count > places.length ? ', …' : ''}): ${cause}`;
    });
  }
}
