import { RecentMap } from '../caching/recent-map.js';
import { type Label, sectionsOf } from '../style/label.js';
import { labelRadius } from '../style/label-reach.js';
import { joinSections } from '../text/shaping.js';
import { LabelLayout } from './label-layout.js';
import type { LayoutContext } from './layout-context.js';
import { areEqual, copyOf } from './plain-values.js';

/** For each layer that keeps changing. */
const MAX_EARLIER_LAYOUTS = 8000;

/** What can be known of a label cheaply, without shaping its text. */
interface LabelSummary {
  readonly text: string;
  /** No part of the label is further than this from its site. */
  readonly radiusPx: number;
  /** What goes wrong in laying the label out is added here, once that is done. */
  readonly warnings: string[];
}

interface Entry extends LabelSummary {
  readonly label: Label;
  pointLayout: LabelLayout | undefined;
  lineLayout: LabelLayout | undefined;
}

/** The layouts of a layer's earlier versions, by text. A feature that moves keeps its label. */
export class EarlierLayouts extends RecentMap<string, Entry> {
  constructor() {
    super(MAX_EARLIER_LAYOUTS);
  }
}

/**
 * Caches what is worked out for each `Label` object in a cell. The pieces of a street share one
 * such object, and so they share its layout.
 */
export class Layouts {
  private readonly entries = new Map<Label, Entry>();

  constructor(
    readonly context: Omit<LayoutContext, 'warn'>,
    private readonly earlier?: EarlierLayouts,
  ) {}

  summarize(label: Label): LabelSummary {
    return this.getEntry(label);
  }

  /** A label's layout for points or for lines. The first call for each shapes its text. */
  layOut(label: Label, isOnLine: boolean): LabelLayout {
    const entry = this.getEntry(label);
    const key = isOnLine ? 'lineLayout' : 'pointLayout';
    if (!entry[key]) {
      const warn = (message: string): void => {
        if (!entry.warnings.includes(message)) entry.warnings.push(message);
      };
      entry[key] = new LabelLayout(entry.label, isOnLine, { warn, ...this.context });
    }
    return entry[key];
  }

  private getEntry(label: Label): Entry {
    let entry = this.entries.get(label);
    if (!entry) {
      entry = this.reuseOrCreate(label);
      this.entries.set(label, entry);
    }
    return entry;
  }

  private reuseOrCreate(label: Label): Entry {
    const text = joinSections(sectionsOf(label));
    if (!this.earlier || !text) return this.createEntry(text, label);

    const known = this.earlier.get(text);
    if (known && areEqual(known.label, label)) return known;

    // The user may change the label's object before the next version.
    const entry = this.createEntry(text, copyOf(label));
    this.earlier.set(text, entry);
    return entry;
  }

  private createEntry(text: string, label: Label): Entry {
    const radiusPx = labelRadius(label, this.context.scales);
    return { label, text, radiusPx, warnings: [], pointLayout: undefined, lineLayout: undefined };
  }
}
