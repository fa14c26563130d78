/** Where values are all different, as when a colour is interpolated, there is no use in keeping more than this. */
const MAX_ENTRIES = 4096;

interface Node<T> {
  next?: Map<unknown, Node<T>>;
  made?: { value: T };
}

/** Things made from lists of values, so that features which come out alike share one style. */
export class Memo<T> {
  private readonly root: Node<T> = {};
  private size = 0;

  get(values: readonly unknown[], make: () => T): T {
    let node = this.root;
    for (const value of values) {
      let next = node.next?.get(value);
      if (!next && ++this.size > MAX_ENTRIES) return make();
      if (!next) (node.next ??= new Map()).set(value, (next = {}));
      node = next;
    }
    return (node.made ??= { value: make() }).value;
  }
}
