/** A key under which 17 and "17" are the same id, while "017" is another. */
export function idKey(id: string | number): string | number {
  if (typeof id === 'number') return id;
  const number = Number(id);
  return String(number) === id ? number : id;
}
