/** Does what `list.push(...items)` does, without putting every item on the stack. */
export function appendAll<T>(list: T[], items: Iterable<T>): void {
  for (const item of items) {
    list.push(item);
  }
}
