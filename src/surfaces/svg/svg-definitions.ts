/** The content of an SVG's `<defs>`: what is written once, and referred to by its id. */
export class SvgDefinitions {
  private readonly markups: string[] = [];
  private readonly idsByKey = new Map<unknown, string>();

  /**
   * Returns the id of the definition that `key` stands for. If the key is new, `writeMarkup` is
   * called to write it, and may itself define more.
   */
  define(key: unknown, writeMarkup: (id: string) => string): string {
    let id = this.idsByKey.get(key);
    if (id === undefined) {
      // A layer's id never starts with an underscore, so the two cannot clash.
      id = `_${this.idsByKey.size.toString(36)}`;
      this.idsByKey.set(key, id);
      this.markups.push(writeMarkup(id));
    }
    return id;
  }

  /** The `<defs>` element, or an empty string if nothing is defined. */
  toMarkup(): string {
    if (this.markups.length === 0) return '';
    return `<defs>\n${this.markups.join('\n')}\n</defs>\n`;
  }
}
