import type { Properties } from '../../../features/feature.js';
import { LIMITS, nestingError } from '../../formats/limits.js';
import type { TagSelection } from './tag-reader.js';

/** The values of one property, for all the features of a layer. */
interface Column {
  readonly name: string;
  /** Gives `null` for a feature that lacks the property. */
  getValue(index: number): unknown;
}

interface SelectedColumn {
  readonly column: Column;
  readonly readsValue: boolean;
}

/** A node of a prefix tree, which has one level for each selected column. */
interface ValueNode {
  children?: Map<unknown, ValueNode>;
  properties?: Properties;
}

/**
 * Reads features' properties from columns. Features that agree in the selected columns share one
 * properties object, so that a filter or a style is evaluated once for all of them.
 */
export class ColumnReader {
  private readonly selected: SelectedColumn[] = [];
  /** When every column is selected, few features are alike, and there is no tree. */
  private readonly root: ValueNode | undefined;

  constructor(columns: readonly Column[], { keys, idKey, presenceKeys }: TagSelection) {
    for (const column of columns) {
      const { name } = column;
      // Assigning to "__proto__" would set the object's prototype, and not a property.
      if (name === '__proto__') continue;

      const readsValue = !keys || keys.has(name) || name === idKey;
      if (readsValue || presenceKeys?.has(name)) this.selected.push({ column, readsValue });
    }
    this.root = keys && {};
  }

  read(index: number): Properties {
    if (!this.root) return this.build(index);

    let node = this.root;
    for (const selected of this.selected) {
      const value = readValue(selected, index);
      node.children ??= new Map();
      const child = node.children.get(value) ?? {};
      node.children.set(value, child);
      node = child;
    }
    node.properties ??= this.build(index);
    return node.properties;
  }

  private build(index: number): Properties {
    const properties: Properties = {};
    for (const selected of this.selected) {
      const value = readValue(selected, index);
      if (value !== null) properties[selected.column.name] = toPlainValue(value);
    }
    return properties;
  }
}

function readValue({ column, readsValue }: SelectedColumn, index: number): unknown {
  const value = column.getValue(index) ?? null;
  return readsValue || value === null ? value : true;
}

/** Turns 64-bit integers into numbers, since neither expressions nor JSON take a `bigint`. */
export function toPlainValue(value: unknown, depth = 0): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= LIMITS.nesting) throw nestingError();

  const convert = (item: unknown): unknown => toPlainValue(item, depth + 1);
  if (Array.isArray(value)) return value.map(convert);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
}
