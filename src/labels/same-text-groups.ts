import type { Proposal } from './proposal.js';

/** Groups things by the tile and the text of their labels: the pieces of one street, say. */
export class SameTextGroups<Item> {
  private readonly byTile = new Map<Proposal['tile'], Map<string, Item[]>>();

  /** Tiles are compared by identity. All the items that have no tile count as one tile. */
  add(tile: Proposal['tile'], text: string, item: Item): void {
    let byText = this.byTile.get(tile);
    if (!byText) {
      byText = new Map();
      this.byTile.set(tile, byText);
    }

    const group = byText.get(text);
    if (group) group.push(item);
    else byText.set(text, [item]);
  }

  /** The groups, tile by tile, in the order in which they were started. */
  list(): Item[][] {
    return [...this.byTile.values()].flatMap((byText) => [...byText.values()]);
  }
}
