// `Math.max(...numbers)` puts every number on the stack, which overflows at about 120,000 of them.

/** The largest of some numbers, or `-Infinity` if there are none. */
export function largest(numbers: Iterable<number>): number {
  let result = -Infinity;
  for (const number of numbers) {
    result = Math.max(result, number);
  }
  return result;
}

/** The smallest of some numbers, or `Infinity` if there are none. */
export function smallest(numbers: Iterable<number>): number {
  let result = Infinity;
  for (const number of numbers) {
    result = Math.min(result, number);
  }
  return result;
}
