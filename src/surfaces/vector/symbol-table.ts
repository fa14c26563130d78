import type { Matrix } from './matrix.js';
import type { PageElement, SymbolDefinition } from './page.js';

/** A symbol's radius is padded by this much, since a PDF cuts the symbol off at that distance. */
const RADIUS_PADDING = 1;

/** The symbols of one page. Each is defined the first time that it is used. */
export class SymbolTable {
  private readonly symbolsByKey = new Map<string, SymbolDefinition>();
  private readonly objectIds = new Map<object, number>();

  /**
   * Returns an element that places a symbol, or no element if the symbol is empty.
   *
   * @param key Is the same for symbols that look the same.
   * @param radius How far the symbol reaches from its origin.
   * @param draw Draws the symbol around its origin. It is called only if the key is new.
   */
  use(key: string, radius: number, matrix: Matrix, draw: () => PageElement[]): PageElement[] {
    let symbol = this.symbolsByKey.get(key);
    if (!symbol) {
      symbol = { elements: draw(), radius: radius + RADIUS_PADDING, useCount: 0 };
      this.symbolsByKey.set(key, symbol);
    }
    if (symbol.elements.length === 0) return [];

    symbol.useCount++;
    return [{ kind: 'symbol', symbol, matrix }];
  }

  /** A number that stands for an object, such as a font or a bitmap, in a symbol's key. */
  objectId(object: object): number {
    let id = this.objectIds.get(object);
    if (id === undefined) {
      id = this.objectIds.size;
      this.objectIds.set(object, id);
    }
    return id;
  }
}
