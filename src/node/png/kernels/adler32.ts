// The Adler-32 checksum that ends a zlib stream (RFC 1950, section 2.2).
//
// It is two sums: of all the bytes, and of the value that the first sum has after each byte. Over a
// vector of 16 bytes, the second grows by 16 times the first as it stood before, plus each byte
// times the number of steps that it counts in: 16 for the first byte, down to 1 for the last.

import { VECTOR_BYTES } from './sizes';

const MODULUS: u64 = 65521;
/** A stretch is short enough that its sums cannot overflow their 32-bit lanes. */
const MAX_STRETCH_BYTES: i32 = 16384;

let byteSum: u64 = 0;
let sumOfSums: u64 = 0;

/** Starts the checksum of a new stream. */
export function resetChecksum(): void {
  byteSum = 1;
  sumOfSums = 0;
}

/** The checksum of all the bytes so far. */
export function checksum(): u32 {
  return <u32>((sumOfSums << 16) | byteSum);
}

/** Adds some bytes: whole vectors in stretches, and then those that are left, one at a time. */
export function addToChecksum(bytes: usize, byteCount: i32): void {
  const end = bytes + byteCount;
  let address = bytes;

  while (address + VECTOR_BYTES <= end) {
    const inWholeVectors = (<i32>(end - address)) & ~(VECTOR_BYTES - 1);
    const stretchBytes = min(inWholeVectors, MAX_STRETCH_BYTES);
    addStretch(address, stretchBytes);
    address += stretchBytes;
  }

  for (; address < end; address++) {
    byteSum += load<u8>(address);
    sumOfSums += byteSum;
  }

  byteSum %= MODULUS;
  sumOfSums %= MODULUS;
}

// inline
function addStretch(start: usize, byteCount: i32): void {
  // Each of these is a total that is spread over four lanes.
  let sums = i32x4.splat(0);
  let earlierSums = i32x4.splat(0);
  let weightedSums = i32x4.splat(0);

  const end = start + byteCount;
  for (let address = start; address < end; address += VECTOR_BYTES) {
    const firstHalf = v128.load8x8_u(address);
    const secondHalf = v128.load8x8_u(address, VECTOR_BYTES / 2);
    earlierSums = i32x4.add(earlierSums, sums);

    const vectorSums = i32x4.dot_i16x8_s(i16x8.add(firstHalf, secondHalf), i16x8.splat(1));
    sums = i32x4.add(sums, vectorSums);

    const firstWeighted = i32x4.dot_i16x8_s(firstHalf, i16x8(16, 15, 14, 13, 12, 11, 10, 9));
    const secondWeighted = i32x4.dot_i16x8_s(secondHalf, i16x8(8, 7, 6, 5, 4, 3, 2, 1));
    weightedSums = i32x4.add(weightedSums, i32x4.add(firstWeighted, secondWeighted));
  }

  const fromEarlierStretches = byteSum * <u64>byteCount;
  const fromEarlierVectors = sumOfLanes(earlierSums) * <u64>VECTOR_BYTES;
  sumOfSums += fromEarlierStretches + fromEarlierVectors + sumOfLanes(weightedSums);
  byteSum += sumOfLanes(sums);
}

// inline
function sumOfLanes(lanes: v128): u64 {
  const first = <u32>i32x4.extract_lane(lanes, 0);
  const second = <u32>i32x4.extract_lane(lanes, 1);
  const third = <u32>i32x4.extract_lane(lanes, 2);
  const fourth = <u32>i32x4.extract_lane(lanes, 3);
  return <u64>first + <u64>second + <u64>third + <u64>fourth;
}
