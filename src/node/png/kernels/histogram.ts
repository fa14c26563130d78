// The distinct colours of a picture, in a hash table. An entry is a colour and its count, which later becomes its palette index.

const TABLE_BITS: i32 = 17;
const TABLE_BYTES: i32 = 8 << TABLE_BITS;
export const MAX_DISTINCT: i32 = 1 << (TABLE_BITS - 1);
const TABLE = memory.data(TABLE_BYTES, 16);
/** The address of each entry in use. One input's worth may come after it is full. */
export const ENTRIES = memory.data(4 * (MAX_DISTINCT + 16384 + 4), 16);

export let distinct: i32 = 0;
/** Colours that are the same in these bits count as one. */
let mask: u32 = 0;

export function startHistogram(droppedBits: i32): void {
  for (; distinct > 0; distinct--) store<u64>(load<u32>(ENTRIES + ((distinct - 1) << 2)), 0);
  mask = ~(0x01010101 * ((1 << droppedBits) - 1));
}

/** A colour's entry, or the empty one where it belongs. */
// inline
function entryOf(color: u32): usize {
  let offset = (((color & mask) * 0x9e3779b1) >>> (32 - TABLE_BITS)) << 3;
  while ((load<u32>(TABLE + offset) ^ color) & mask && load<u32>(TABLE + offset, 4))
    offset = (offset + 8) & (TABLE_BYTES - 1);
  return TABLE + offset;
}

// inline
function add(color: u32, count: u32): void {
  const entry = entryOf(color);
  const before = load<u32>(entry, 4);
  if (before == 0) store<u32>(ENTRIES + (distinct++ << 2), <u32>entry);
  // Of colours that are counted as one, a long run shows which is a flat fill.
  if (count > before) store<u32>(entry, color);
  store<u32>(entry, before + count, 4);
}

/** Counts some pixels. It is false once there are too many colours. */
export function countPixels(at: usize, count: i32): bool {
  const end = at + (count << 2);
  while (at + 16 <= end) {
    const first = v128.load32_splat(at);
    const start = at;
    while (at + 16 <= end && i32x4.all_true(i32x4.eq(v128.load(at), first))) at += 16;
    if (at > start) {
      add(load<u32>(start), (<u32>(at - start)) >> 2);
      continue;
    }
    add(load<u32>(at), 1);
    add(load<u32>(at, 4), 1);
    add(load<u32>(at, 8), 1);
    add(load<u32>(at, 12), 1);
    at += 16;
  }
  for (; at < end; at += 4) add(load<u32>(at), 1);
  return distinct <= MAX_DISTINCT;
}

// inline
function indexOf(at: usize): u32 {
  return load<u8>(entryOf(load<u32>(at)), 4);
}

/** Writes the palette index of each pixel. */
export function indexPixels(at: usize, count: i32, out: usize): void {
  const end = at + (count << 2);
  for (; at + 16 <= end; at += 16, out += 4) {
    const isFlat = i32x4.all_true(i32x4.eq(v128.load(at), v128.load32_splat(at)));
    store<u32>(
      out,
      isFlat
        ? indexOf(at) * 0x01010101
        : indexOf(at) | (indexOf(at + 4) << 8) | (indexOf(at + 8) << 16) | (indexOf(at + 12) << 24),
    );
  }
  for (; at < end; at += 4, out++) store<u8>(out, indexOf(at));
}
