const MAX_CHARACTERS = 24;
const MAX_ITEMS = 3;
const MAX_LIST_DEPTH = 2;

/** Describes a value for an error message. The text stays short however large the value is. */
export function describeValue(value: unknown, depth = 0): string {
  if (Array.isArray(value)) return describeList(value, depth);
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MAX_CHARACTERS));
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'object') return 'an object';
  return `${value as number | boolean}`;
}

function describeList(list: readonly unknown[], depth: number): string {
  if (depth >= MAX_LIST_DEPTH) return '[…]';

  const items = list.slice(0, MAX_ITEMS).map((item) => describeValue(item, depth + 1));
  if (list.length > MAX_ITEMS) items.push('…');
  return `[${items.join(', ')}]`;
}
