import type { GroupFeature } from '../features/group-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Draws group features, by handing each member to the renderer for its own class. */
export class GroupRenderer extends Renderer<GroupFeature<object>> {
  /** Draws each member in the group's style. Only the first member gets the label. */
  render({ members }: GroupFeature<object>, style: Style, { draw }: Frame): void {
    for (let i = 0; i < members.length; i++) {
      const memberStyle = i === 0 ? style : withoutLabel(style);
      draw(members[i], memberStyle);
    }
  }

  /** The greatest reach of any member, in CSS pixels. */
  override reach(
    { members }: GroupFeature<object>,
    style: Style,
    { reachOf }: ReachContext,
  ): number {
    return members.reduce((furthest, member) => Math.max(furthest, reachOf(member, style)), 0);
  }
}

function withoutLabel(style: Style): Style {
  return style.label ? { ...style, label: undefined } : style;
}
