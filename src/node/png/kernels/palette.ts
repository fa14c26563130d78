// Makes a palette from the histogram, by splitting clusters of colours.
//
// All the colours start in one cluster. Again and again, the cluster with the most squared error is
// cut at its mean, along the channel in which it varies most. Each cluster then gives the palette
// one colour. There is no dithering, which would speckle flat fills.
//
// A cluster's colours are a range of the histogram's entry list, which a split reorders in place.

import {
  colorCount,
  ENTRY_COLOR,
  ENTRY_COUNT,
  ENTRY_LIST,
  LIST_ITEM_BYTES,
  listedEntry,
  setPaletteIndex,
} from './histogram';
import { RGBA_BYTES, VECTOR_BYTES } from './sizes';

const MAX_PALETTE_COLORS: i32 = 256;

// The channels, by the offsets of their bytes in a colour.
const RED: u32 = 0;
const GREEN: u32 = 1;
const BLUE: u32 = 2;
const ALPHA: u32 = 3;

// The fields of a cluster.
/** Four doubles: the mean of each channel. */
const MEANS: usize = 0;
/** A double: the squared error in the worst channel. */
const ERROR: usize = 32;
const WORST_CHANNEL: usize = 40;
/** The address of the cluster's first item in the entry list. */
const ITEMS_START: usize = 44;
/** The address after its last. */
const ITEMS_END: usize = 48;
const CLUSTER_BYTES: i32 = 64;

const PALETTE = memory.data(MAX_PALETTE_COLORS * RGBA_BYTES, VECTOR_BYTES);
const CLUSTERS = memory.data(MAX_PALETTE_COLORS * CLUSTER_BYTES, VECTOR_BYTES);

/** Where `makePalette` leaves the palette, as RGBA bytes. */
export function paletteAddress(): usize {
  return PALETTE;
}

/**
 * Makes a palette for the colours that have been counted, and returns how many it has. If they are
 * few enough, all are kept exactly.
 */
export function makePalette(): i32 {
  measureCluster(CLUSTERS, ENTRY_LIST, ENTRY_LIST + colorCount * LIST_ITEM_BYTES);

  let clusterCount = 1;
  while (clusterCount < MAX_PALETTE_COLORS) {
    const worst = findWorstCluster(clusterCount);
    if (load<f64>(worst, ERROR) == 0) break;
    splitCluster(worst, clusterAddress(clusterCount));
    clusterCount++;
  }

  for (let index = 0; index < clusterCount; index++) {
    addToPalette(clusterAddress(index), index);
  }
  return clusterCount;
}

// inline
function clusterAddress(index: i32): usize {
  return CLUSTERS + index * CLUSTER_BYTES;
}

// inline
function channelMean(cluster: usize, channel: u32): f64 {
  return load<f64>(cluster + channel * sizeof<f64>(), MEANS);
}

/** The cluster with the most error. */
// inline
function findWorstCluster(clusterCount: i32): usize {
  const end = clusterAddress(clusterCount);
  let worst = CLUSTERS;
  for (let cluster = clusterAddress(1); cluster < end; cluster += CLUSTER_BYTES) {
    if (load<f64>(cluster, ERROR) > load<f64>(worst, ERROR)) worst = cluster;
  }
  return worst;
}

/** Moves the colours that are above a cluster's mean, in its worst channel, to a new cluster. */
function splitCluster(cluster: usize, newCluster: usize): void {
  const channel = load<u32>(cluster, WORST_CHANNEL);
  const mean = <u32>channelMean(cluster, channel);
  const start = <usize>load<u32>(cluster, ITEMS_START);
  const end = <usize>load<u32>(cluster, ITEMS_END);

  // Lomuto's partition, with no branch: each item is swapped to the middle, and the middle moves
  // past it only if it belongs in the lower part.
  let middle = start;
  for (let item = start; item < end; item += LIST_ITEM_BYTES) {
    const entry = listedEntry(item);
    store<u32>(item, load<u32>(middle));
    store<u32>(middle, <u32>entry);
    const isLower = <u32>load<u8>(entry + channel, ENTRY_COLOR) <= mean;
    middle += <usize>isLower * LIST_ITEM_BYTES;
  }

  measureCluster(cluster, start, middle);
  measureCluster(newCluster, middle, end);
}

/** Makes a cluster of the items from `start` up to `end`, and works out its means and its error. */
function measureCluster(cluster: usize, start: usize, end: usize): void {
  // A vector holds two doubles, so red and green (RG) share one, and blue and alpha (BA) another.
  let sumsRG = f64x2.splat(0);
  let sumsBA = f64x2.splat(0);
  let squaresRG = f64x2.splat(0);
  let squaresBA = f64x2.splat(0);
  let pixelCount = f64x2.splat(0);

  for (let item = start; item < end; item += LIST_ITEM_BYTES) {
    const entry = listedEntry(item);
    const channels = i32x4.extend_low_i16x8_u(v128.load8x8_u(entry, ENTRY_COLOR));
    const colorRG = f64x2.convert_low_i32x4_s(channels);
    const colorBA = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(channels, channels, 2, 3, 2, 3));
    const count = f64x2.splat(<f64>load<i32>(entry, ENTRY_COUNT));
    const weightedRG = f64x2.mul(colorRG, count);
    const weightedBA = f64x2.mul(colorBA, count);

    pixelCount = f64x2.add(pixelCount, count);
    sumsRG = f64x2.add(sumsRG, weightedRG);
    sumsBA = f64x2.add(sumsBA, weightedBA);
    squaresRG = f64x2.add(squaresRG, f64x2.mul(weightedRG, colorRG));
    squaresBA = f64x2.add(squaresBA, f64x2.mul(weightedBA, colorBA));
  }

  const meansRG = f64x2.div(sumsRG, pixelCount);
  const meansBA = f64x2.div(sumsBA, pixelCount);
  v128.store(cluster, meansRG, MEANS);
  v128.store(cluster + VECTOR_BYTES, meansBA, MEANS);
  store<u32>(cluster, <u32>start, ITEMS_START);
  store<u32>(cluster, <u32>end, ITEMS_END);
  store<f64>(cluster, 0, ERROR);

  const canSplit = end - start > <usize>LIST_ITEM_BYTES;
  if (!canSplit) return;

  // An error in red, green or blue shows only as much as the colour is opaque.
  const meanAlpha = f64x2.extract_lane(meansBA, 1);
  const opacity = (meanAlpha + 1) / 256;
  const errorsRG = f64x2.sub(squaresRG, f64x2.mul(sumsRG, meansRG));
  const errorsBA = f64x2.sub(squaresBA, f64x2.mul(sumsBA, meansBA));
  keepWorstError(cluster, RED, f64x2.extract_lane(errorsRG, 0) * opacity * opacity);
  keepWorstError(cluster, GREEN, f64x2.extract_lane(errorsRG, 1) * opacity * opacity);
  keepWorstError(cluster, BLUE, f64x2.extract_lane(errorsBA, 0) * opacity * opacity);
  keepWorstError(cluster, ALPHA, f64x2.extract_lane(errorsBA, 1));
}

/** Records a channel's error as the cluster's, if it is the worst so far. */
function keepWorstError(cluster: usize, channel: u32, error: f64): void {
  if (error > load<f64>(cluster, ERROR)) {
    store<f64>(cluster, error, ERROR);
    store<u32>(cluster, channel, WORST_CHANNEL);
  }
}

/**
 * Gives a cluster its colour in the palette, and its entries that index. The colour is the mean,
 * unless one colour makes up half of the cluster. That is kept exactly, so flat fills do not shift.
 */
function addToPalette(cluster: usize, index: i32): void {
  const start = <usize>load<u32>(cluster, ITEMS_START);
  const end = <usize>load<u32>(cluster, ITEMS_END);
  let pixelCount: u32 = 0;
  let commonestCount: u32 = 0;
  let commonestColor: u32 = 0;

  for (let item = start; item < end; item += LIST_ITEM_BYTES) {
    const entry = listedEntry(item);
    const count = load<u32>(entry, ENTRY_COUNT);
    pixelCount += count;
    if (count > commonestCount) commonestColor = load<u32>(entry, ENTRY_COLOR);
    commonestCount = max(commonestCount, count);
    setPaletteIndex(entry, index);
  }

  const paletteColor = PALETTE + index * RGBA_BYTES;
  if (commonestCount >= pixelCount - commonestCount) {
    store<u32>(paletteColor, commonestColor);
    return;
  }
  for (let channel = RED; channel <= ALPHA; channel++) {
    const roundedMean = <u32>(channelMean(cluster, channel) + 0.5);
    store<u8>(paletteColor + channel, roundedMean);
  }
}
