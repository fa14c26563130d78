import type { GroupFeature } from '../features/group-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Hands each member to its own renderer, with the group's style. Only the first has the label. */
export class GroupRenderer extends Renderer<GroupFeature<object>> {
  render({ members }: GroupFeature<object>, style: Style, { draw }: Frame): void {
    members.forEach((member, i) =>
      draw(member, i > 0 && style.label ? { ...style, label: undefined } : style),
    );
  }

  override reach(
    { members }: GroupFeature<object>,
    style: Style,
    { reachOf }: ReachContext,
  ): number {
    return members.reduce((furthest, member) => Math.max(furthest, reachOf(member, style)), 0);
  }
}
