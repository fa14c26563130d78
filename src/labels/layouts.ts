import { type Label, sectionsOf } from '../style/label.js';
import { labelRadius } from '../style/label-reach.js';
import { joinSections } from '../text/shaping.js';
import { LabelLayout } from './label-layout.js';
import type { LayoutContext } from './layout-context.js';

/** What can be known of a label cheaply, without shaping its text. */
interface LabelSummary {
  readonly text: string;
  /** No part of the label is further than this from its site. */
  readonly radiusPx: number;
  /** What goes wrong in laying the label out is added here, once that is done. */
  readonly warnings: string[];
}

interface Entry extends LabelSummary {
  pointLayout: LabelLayout | undefined;
  lineLayout: LabelLayout | undefined;
}

/**
 * Caches what is worked out for each `Label` object in a cell. The pieces of a street share one
 * such object, and so they share its layout.
 */
export class Layouts {
  private readonly entries = new Map<Label, Entry>();

  constructor(readonly context: Omit<LayoutContext, 'warn'>) {}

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
      entry[key] = new LabelLayout(label, isOnLine, { warn, ...this.context });
    }
    return entry[key];
  }

  private getEntry(label: Label): Entry {
    let entry = this.entries.get(label);
    if (!entry) {
      const text = joinSections(sectionsOf(label));
      const radiusPx = labelRadius(label, this.context.scales);
      entry = { text, radiusPx, warnings: [], pointLayout: undefined, lineLayout: undefined };
      this.entries.set(label, entry);
    }
    return entry;
  }
}
