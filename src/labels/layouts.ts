import { type Label, sectionsOf } from '../style/label.js';
import { labelRadius } from '../style/reach.js';
import { joinSections } from '../text/shaping.js';
import { LabelLayout, type LayoutContext } from './label-layout.js';

interface Known {
  readonly text: string;
  readonly radius: number;
  /** At a point, and on a line. */
  readonly layouts: (LabelLayout | undefined)[];
}

/** What has been worked out of each label. The pieces of a street share one, and so share its layout. */
export class Layouts {
  private readonly known = new WeakMap<Label, Known>();

  constructor(readonly context: LayoutContext) {}

  of(label: Label): Known {
    return (
      this.known.get(label) ??
      this.known
        .set(label, {
          text: joinSections(sectionsOf(label)),
          radius: labelRadius(label, this.context.scales),
          layouts: [],
        })
        .get(label)!
    );
  }

  layOut(label: Label, isOnLine: boolean): LabelLayout {
    return (this.of(label).layouts[Number(isOnLine)] ??= new LabelLayout(
      label,
      isOnLine,
      this.context,
    ));
  }
}
