// Writes bits to the output, lowest first, as deflate packs them.
//
// To avoid a branch, each write stores eight bytes, and moves on by as many as are complete. The
// bits of the incomplete byte stay pending, and are stored again by the next write.

/** The address after the last complete byte. */
export let outputEnd: usize = 0;
export let pendingBits: u64 = 0;
/** From 0 to 7. */
export let pendingBitCount: u64 = 0;

/** Drops the pending bits, for a new stream. */
export function resetBitWriter(): void {
  setPendingBits(0, 0);
}

/** Sets where the next byte goes. */
// inline
export function setOutputEnd(address: usize): void {
  outputEnd = address;
}

/** Takes back the pending bits from a loop that has kept them in registers. */
// inline
export function setPendingBits(bits: u64, count: u64): void {
  pendingBits = bits;
  pendingBitCount = count;
}

/** How many complete bytes some bits make. */
// inline
export function completeBytes(bitCount: u64): usize {
  return <usize>(bitCount >> 3);
}

/** How many of some bits, fewer than 64, are in complete bytes. */
// inline
export function completeBits(bitCount: u64): u64 {
  return bitCount & 0b111000;
}

/** How many of some bits are left over after their complete bytes. */
// inline
export function leftoverBits(bitCount: u64): u64 {
  return bitCount & 0b000111;
}

/** Writes a value that takes `count` bits, which may be up to 56. */
// inline
export function writeBits(value: u64, count: i32): void {
  const bits = pendingBits | (value << pendingBitCount);
  const bitCount = pendingBitCount + count;
  store<u64>(outputEnd, bits);
  outputEnd += completeBytes(bitCount);
  setPendingBits(bits >> completeBits(bitCount), leftoverBits(bitCount));
}
