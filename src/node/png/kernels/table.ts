// A table is an array of 32-bit integers in static memory, known by its address.

export const TABLE_ENTRY_BYTES: i32 = 4;

/** Reads `table[index]`. */
// inline
export function get(table: usize, index: i32): i32 {
  return load<i32>(table + index * TABLE_ENTRY_BYTES);
}

/** Writes `table[index]`. */
// inline
export function put(table: usize, index: i32, value: i32): void {
  store<i32>(table + index * TABLE_ENTRY_BYTES, value);
}

/** Adds 1 to `table[index]`. */
// inline
export function increment(table: usize, index: i32): void {
  put(table, index, get(table, index) + 1);
}

/** Sets the first `length` entries to 0. */
// inline
export function clearTable(table: usize, length: i32): void {
  memory.fill(table, 0, length * TABLE_ENTRY_BYTES);
}
