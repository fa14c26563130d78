// Labels are plain data, but for their fonts and the pixels of their images. These functions go
// into lists and plain objects, and take all else as it is.

export function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => areEqual(item, b[index]));
  }
  if (!isPlain(a) || !isPlain(b)) return false;

  for (const name in a) {
    if (!areEqual(a[name], b[name])) return false;
  }
  for (const name in b) {
    if (a[name] === undefined && b[name] !== undefined) return false;
  }
  return true;
}

export function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!isPlain(value)) return value;

  const entries = Object.entries(value).map(([name, field]) => [name, copyOf(field)]);
  return Object.fromEntries(entries) as T;
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value?.constructor === Object;
}
