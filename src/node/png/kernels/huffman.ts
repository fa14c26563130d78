// Huffman codes for deflate (RFC 1951, section 3.2.2). Tables have 32 bits an entry.

const MAX_SYMBOLS = 288;
const ORDER = memory.data(4 * MAX_SYMBOLS, 16);
const WEIGHTS = memory.data(8 * MAX_SYMBOLS, 16);
const PARENTS = memory.data(8 * MAX_SYMBOLS, 16);
const NEXT_CODE = memory.data(4 * 17, 16);

// inline
export function get(table: usize, index: i32): i32 {
  return load<i32>(table + (index << 2));
}

// inline
export function put(table: usize, index: i32, value: i32): void {
  store<i32>(table + (index << 2), value);
}

/** Writes for each symbol its code, first bit lowest, with the code's length above bit 16. */
export function buildCodes(counts: usize, symbolCount: i32, maxLength: i32, codes: usize): void {
  // A complete code needs two symbols.
  let used = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) used += <i32>(get(counts, symbol) > 0);
  for (let symbol = 0; used < 2; symbol++) {
    if (get(counts, symbol) > 0) continue;
    put(counts, symbol, 1);
    used++;
  }
  sortByCount(counts, symbolCount);
  // Raising the rarest symbols' weights flattens the tree until it is shallow enough.
  for (let floor = 1; buildTree(counts, used, floor) > maxLength;) floor <<= 1;

  memory.fill(codes, 0, symbolCount << 2);
  memory.fill(NEXT_CODE, 0, 4 * 17);
  for (let leaf = 0; leaf < used; leaf++) {
    const length = get(PARENTS, leaf);
    put(codes, get(ORDER, leaf), length);
    put(NEXT_CODE, length + 1, get(NEXT_CODE, length + 1) + 1);
  }
  for (let length = 1; length <= maxLength; length++)
    put(NEXT_CODE, length, (get(NEXT_CODE, length - 1) + get(NEXT_CODE, length)) << 1);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = get(codes, symbol);
    if (length == 0) continue;
    const code = get(NEXT_CODE, length);
    put(NEXT_CODE, length, code + 1);
    let reversed = 0;
    for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
    put(codes, symbol, reversed | (length << 16));
  }
}

/** Lists the symbols that occur, rarest first. */
function sortByCount(counts: usize, symbolCount: i32): void {
  for (let symbol = 0, sorted = 0; symbol < symbolCount; symbol++) {
    const count = get(counts, symbol);
    if (count == 0) continue;
    let at = sorted++;
    for (; at > 0 && get(counts, get(ORDER, at - 1)) > count; at--)
      put(ORDER, at, get(ORDER, at - 1));
    put(ORDER, at, symbol);
  }
}

/** Joins the two lightest nodes until one is left, then turns each node's parent into its depth. It gives the greatest depth. */
function buildTree(counts: usize, leafCount: i32, floor: i32): i32 {
  for (let leaf = 0; leaf < leafCount; leaf++)
    put(WEIGHTS, leaf, max(floor, get(counts, get(ORDER, leaf))));
  const root = 2 * leafCount - 2;
  for (let node = leafCount, leaf = 0, branch = leafCount; node <= root; node++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const child =
        leaf < leafCount && (branch == node || get(WEIGHTS, leaf) <= get(WEIGHTS, branch))
          ? leaf++
          : branch++;
      put(PARENTS, child, node);
      weight += get(WEIGHTS, child);
    }
    put(WEIGHTS, node, weight);
  }
  put(PARENTS, root, 0);
  for (let node = root - 1; node >= 0; node--)
    put(PARENTS, node, get(PARENTS, get(PARENTS, node)) + 1);
  return get(PARENTS, 0);
}
