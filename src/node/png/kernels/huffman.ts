// Makes canonical Huffman codes of limited length, as deflate needs (RFC 1951, section 3.2.2).
//
// The tree's nodes are numbered. First come the leaves, which are the symbols that occur, from the
// rarest up. Then come the branches, in the order in which they are made, so the root is last.

import { VECTOR_BYTES } from './sizes';
import { clearTable, get, increment, put, TABLE_ENTRY_BYTES } from './table';

const MAX_SYMBOLS: i32 = 288;
const MAX_NODES: i32 = 2 * MAX_SYMBOLS;
/** Lengths run from 0 to 15, and `findFirstCodes` writes one entry further. */
const LENGTH_ENTRIES: i32 = 17;

// A code is one integer: its bits in the low half, with the first lowest, and its length above.
const CODE_BITS_MASK: i32 = 0xffff;
const CODE_LENGTH_SHIFT: i32 = 16;

const LEAF_SYMBOLS = memory.data(MAX_SYMBOLS * TABLE_ENTRY_BYTES, VECTOR_BYTES);
const WEIGHTS = memory.data(MAX_NODES * TABLE_ENTRY_BYTES, VECTOR_BYTES);
const PARENTS = memory.data(MAX_NODES * TABLE_ENTRY_BYTES, VECTOR_BYTES);
/** A leaf's depth is the length of its code. */
const DEPTHS = memory.data(MAX_NODES * TABLE_ENTRY_BYTES, VECTOR_BYTES);
/** For each length, the next code of that length to hand out. */
const NEXT_CODES = memory.data(LENGTH_ENTRIES * TABLE_ENTRY_BYTES, VECTOR_BYTES);

/** The number of bits in a code. It is 0 for a symbol that does not occur. */
// inline
export function codeLength(code: i32): i32 {
  return code >> CODE_LENGTH_SHIFT;
}

/** The bits of a code, followed by some extra bits. */
// inline
export function codeWithExtra(code: i32, extra: i32): i32 {
  return (code & CODE_BITS_MASK) | (extra << codeLength(code));
}

/** Fills the table `codes` with a code for each symbol, from a table of how often each occurs. */
export function buildCodes(counts: usize, symbolCount: i32, maxLength: i32, codes: usize): void {
  ensureTwoSymbols(counts, symbolCount);
  const leafCount = sortLeaves(counts, symbolCount);

  // Raising the rarest symbols' weights flattens the tree, until it is shallow enough.
  let minWeight = 1;
  while (buildTree(counts, leafCount, minWeight) > maxLength) {
    minWeight *= 2;
  }

  findFirstCodes(leafCount, maxLength);
  assignCodes(leafCount, symbolCount, codes);
}

/** A complete code needs two symbols, so this counts unused ones as used until there are two. */
function ensureTwoSymbols(counts: usize, symbolCount: i32): void {
  let usedCount = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    usedCount += <i32>(get(counts, symbol) > 0);
  }

  for (let symbol = 0; usedCount < 2; symbol++) {
    if (get(counts, symbol) > 0) continue;
    put(counts, symbol, 1);
    usedCount++;
  }
}

/** Lists the symbols that occur, rarest first, by insertion sort. Returns how many there are. */
function sortLeaves(counts: usize, symbolCount: i32): i32 {
  let leafCount = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count = get(counts, symbol);
    if (count == 0) continue;

    let leaf = leafCount;
    while (leaf > 0 && get(counts, get(LEAF_SYMBOLS, leaf - 1)) > count) {
      put(LEAF_SYMBOLS, leaf, get(LEAF_SYMBOLS, leaf - 1));
      leaf--;
    }
    put(LEAF_SYMBOLS, leaf, symbol);
    leafCount++;
  }
  return leafCount;
}

/** Builds the tree, fills DEPTHS, and returns the greatest depth, which is the first leaf's. */
function buildTree(counts: usize, leafCount: i32, minWeight: i32): i32 {
  for (let leaf = 0; leaf < leafCount; leaf++) {
    const count = get(counts, get(LEAF_SYMBOLS, leaf));
    put(WEIGHTS, leaf, max(minWeight, count));
  }

  // Each new branch joins the two lightest nodes that have no parent. The leaves and the branches
  // are each in order of weight, so the lightest is always the next leaf or the next branch.
  const root = 2 * leafCount - 2;
  let nextLeaf = 0;
  let nextBranch = leafCount;
  for (let node = leafCount; node <= root; node++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      let child: i32;
      if (nextLeaf < leafCount && (nextBranch == node || isNoHeavier(nextLeaf, nextBranch))) {
        child = nextLeaf;
        nextLeaf++;
      } else {
        child = nextBranch;
        nextBranch++;
      }
      put(PARENTS, child, node);
      weight += get(WEIGHTS, child);
    }
    put(WEIGHTS, node, weight);
  }

  put(DEPTHS, root, 0);
  for (let node = root - 1; node >= 0; node--) {
    const parent = get(PARENTS, node);
    put(DEPTHS, node, get(DEPTHS, parent) + 1);
  }
  return get(DEPTHS, 0);
}

// inline
function isNoHeavier(node: i32, other: i32): bool {
  return get(WEIGHTS, node) <= get(WEIGHTS, other);
}

/** Fills NEXT_CODES with the first code of each length, which follows the shorter codes. */
function findFirstCodes(leafCount: i32, maxLength: i32): void {
  // To begin with, each length's entry counts the codes that are one bit shorter.
  clearTable(NEXT_CODES, LENGTH_ENTRIES);
  for (let leaf = 0; leaf < leafCount; leaf++) {
    increment(NEXT_CODES, get(DEPTHS, leaf) + 1);
  }

  for (let length = 1; length <= maxLength; length++) {
    const firstShorterCode = get(NEXT_CODES, length - 1);
    const shorterCount = get(NEXT_CODES, length);
    put(NEXT_CODES, length, (firstShorterCode + shorterCount) << 1);
  }
}

/** Hands out the codes of each length, in the order of their symbols. */
function assignCodes(leafCount: i32, symbolCount: i32, codes: usize): void {
  // To begin with, each symbol's entry holds only its length.
  clearTable(codes, symbolCount);
  for (let leaf = 0; leaf < leafCount; leaf++) {
    put(codes, get(LEAF_SYMBOLS, leaf), get(DEPTHS, leaf));
  }

  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = get(codes, symbol);
    if (length == 0) continue;

    const bits = get(NEXT_CODES, length);
    put(NEXT_CODES, length, bits + 1);
    put(codes, symbol, reverseBits(bits, length) | (length << CODE_LENGTH_SHIFT));
  }
}

/** Deflate writes a code from its highest bit, but the bit writer starts with the lowest. */
// inline
function reverseBits(bits: i32, count: i32): i32 {
  let reversed = 0;
  for (let bit = 0; bit < count; bit++) {
    reversed = (reversed << 1) | ((bits >> bit) & 1);
  }
  return reversed;
}
