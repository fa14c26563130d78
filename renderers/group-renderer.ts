import type { GroupFeature } from '../features/group-feature.js';
import { type Frame, type ReachContext, Renderer } from '../src/engine/renderer.js';
import type { Style } from '../src/style/style.js';

/** Hands each member to its own renderer, with the group's style. */
export class GroupRenderer extends Renderer<GroupFeature<object>> {
  render({ members }: GroupFeature<object>, style: Style, { draw }: Frame): void {
    for (const member of members) draw(member, style);
  }

  override reach({ members }: GroupFeature<object>, style: Style, { reachOf }: ReachContext): number {
    return members.reduce((furthest, member) => Math.max(furthest, reachOf(member, style)), 0);
  }
}
