// Colour quantisation by repeated splitting: the cluster of colours with the most squared error is cut at its mean,
// along the channel in which it varies most. There is no dithering, which would speckle flat fills.

import { distinct, ENTRIES } from './histogram';

const PALETTE_SIZE: i32 = 256;
const PALETTE = memory.data(4 * PALETTE_SIZE, 16);
const CLUSTERS = memory.data(64 * PALETTE_SIZE, 16);

// A cluster has the mean of each channel, its error, the channel with that error, and a range of the histogram's entries.
const MEANS: usize = 0;
const ERROR: usize = 32;
const CHANNEL: usize = 40;
const FIRST: usize = 44;
const END: usize = 48;

/** RGBA bytes. */
export function palette(): usize {
  return PALETTE;
}

/** Makes the palette of the colours that have been counted, and gives its size. Few enough colours are kept exactly. */
export function makePalette(): i32 {
  measure(CLUSTERS, ENTRIES, ENTRIES + (distinct << 2));
  let count = 1;
  for (; count < PALETTE_SIZE; count++) {
    let worst = CLUSTERS;
    for (let cluster = CLUSTERS + 64; cluster < CLUSTERS + (count << 6); cluster += 64)
      if (load<f64>(cluster, ERROR) > load<f64>(worst, ERROR)) worst = cluster;
    if (load<f64>(worst, ERROR) == 0) break;
    split(worst, CLUSTERS + (count << 6));
  }
  for (let index = 0; index < count; index++) settle(CLUSTERS + (index << 6), index);
  return count;
}

function split(cluster: usize, other: usize): void {
  const channel = <usize>load<u32>(cluster, CHANNEL);
  const mean = <u32>load<f64>(cluster + (channel << 3), MEANS);
  const first = <usize>load<u32>(cluster, FIRST);
  const end = <usize>load<u32>(cluster, END);
  let middle = first;
  for (let at = first; at < end; at += 4) {
    const entry = load<u32>(at);
    store<u32>(at, load<u32>(middle));
    store<u32>(middle, entry);
    middle += (<usize>(<u32>load<u8>(<usize>entry + channel) <= mean)) << 2;
  }
  measure(cluster, first, middle);
  measure(other, middle, end);
}

function measure(cluster: usize, first: usize, end: usize): void {
  let sumsRG = f64x2.splat(0);
  let sumsBA = sumsRG;
  let squaresRG = sumsRG;
  let squaresBA = sumsRG;
  let total = sumsRG;
  for (let at = first; at < end; at += 4) {
    const entry = <usize>load<u32>(at);
    const channels = i32x4.extend_low_i16x8_u(v128.load8x8_u(entry));
    const rg = f64x2.convert_low_i32x4_s(channels);
    const ba = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(channels, channels, 2, 3, 2, 3));
    const count = f64x2.splat(<f64>load<i32>(entry, 4));
    total = f64x2.add(total, count);
    sumsRG = f64x2.add(sumsRG, f64x2.mul(rg, count));
    sumsBA = f64x2.add(sumsBA, f64x2.mul(ba, count));
    squaresRG = f64x2.add(squaresRG, f64x2.mul(f64x2.mul(rg, count), rg));
    squaresBA = f64x2.add(squaresBA, f64x2.mul(f64x2.mul(ba, count), ba));
  }
  const meansRG = f64x2.div(sumsRG, total);
  const meansBA = f64x2.div(sumsBA, total);
  v128.store(cluster, meansRG, MEANS);
  v128.store(cluster + 16, meansBA, MEANS);
  store<u32>(cluster, <u32>first, FIRST);
  store<u32>(cluster, <u32>end, END);
  store<f64>(cluster, 0, ERROR);
  if (end - first <= 4) return;
  // An error in colour shows only as much as the colour is opaque.
  const opacity = (f64x2.extract_lane(meansBA, 1) + 1) / 256;
  const errorsRG = f64x2.sub(squaresRG, f64x2.mul(sumsRG, meansRG));
  const errorsBA = f64x2.sub(squaresBA, f64x2.mul(sumsBA, meansBA));
  offer(cluster, 0, f64x2.extract_lane(errorsRG, 0) * opacity * opacity);
  offer(cluster, 1, f64x2.extract_lane(errorsRG, 1) * opacity * opacity);
  offer(cluster, 2, f64x2.extract_lane(errorsBA, 0) * opacity * opacity);
  offer(cluster, 3, f64x2.extract_lane(errorsBA, 1));
}

function offer(cluster: usize, channel: u32, error: f64): void {
  if (!(error > load<f64>(cluster, ERROR))) return;
  store<f64>(cluster, error, ERROR);
  store<u32>(cluster, channel, CHANNEL);
}

/** Gives a cluster its colour, and its entries their index. A colour that makes up half of the cluster is kept exactly. */
function settle(cluster: usize, index: i32): void {
  let total: u32 = 0;
  let most: u32 = 0;
  let commonest: u32 = 0;
  for (let at = <usize>load<u32>(cluster, FIRST); at < <usize>load<u32>(cluster, END); at += 4) {
    const entry = <usize>load<u32>(at);
    const count = load<u32>(entry, 4);
    total += count;
    if (count > most) commonest = load<u32>(entry);
    most = max(most, count);
    // The ninth bit keeps the entry from looking empty.
    store<u32>(entry, 256 | index, 4);
  }
  if (most >= total - most) store<u32>(PALETTE + (index << 2), commonest);
  else
    for (let channel = 0; channel < 4; channel++)
      store<u8>(
        PALETTE + (index << 2) + channel,
        <u32>(load<f64>(cluster + (channel << 3), MEANS) + 0.5),
      );
}
