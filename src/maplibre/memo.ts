import { type Recorded, replay, type WarningLog } from './warning-log.js';

/** When keys hardly ever repeat, as with an interpolated colour, keeping more is of no use. */
const MAX_NODES = 4096;

/** A node in a prefix tree. The path from the root to a node spells a key. */
interface KeyNode<T> {
  children?: Map<unknown, KeyNode<T>>;
  result?: Recorded<T>;
}

/**
 * A cache whose keys are lists, which are compared item by item. It lets features whose properties
 * evaluate alike share one style. Once it is full, values for new keys are made but not kept.
 */
export class Memo<T> {
  private readonly root: KeyNode<T> = {};
  private nodeCount = 0;

  constructor(private readonly log: WarningLog) {}

  /** Returns the value for `key`, calling `create` if there is none yet. Its warnings repeat. */
  get(key: readonly unknown[], create: () => T): T {
    let node = this.root;
    for (const item of key) {
      let child = node.children?.get(item);
      if (!child) {
        if (this.nodeCount >= MAX_NODES) return create();
        this.nodeCount++;
        child = {};
        node.children ??= new Map();
        node.children.set(item, child);
      }
      node = child;
    }
    node.result ??= this.log.record(create);
    return replay(node.result, this.log.warn);
  }
}
