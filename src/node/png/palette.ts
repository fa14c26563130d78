// Colour quantisation by repeated splitting: the group of colours with the most squared error is cut at its mean,
// along the channel in which it varies most. There is no dithering, which would speckle flat fills.

import type { Picture } from '../../surfaces/raster/canvas.js';

const PALETTE_SIZE = 256;
const TABLE_BITS = 17;
const MAX_DISTINCT = 1 << (TABLE_BITS - 1);

interface Histogram {
  /** Each distinct colour, and how many pixels have it. */
  readonly colors: number[];
  readonly counts: number[];
  /** For each pixel, the index of its colour. */
  readonly ofPixel: Uint16Array;
}

interface Cluster {
  readonly members: number[];
  readonly mean: number[];
  readonly channel: number;
  readonly error: number;
}

/** A palette as RGBA bytes, and each pixel's index into it. A picture with few enough colours keeps them exactly. */
export function quantise({ data, width, height }: Picture): { colors: Uint8Array; indexes: Uint8Array } {
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  let histogram: Histogram | undefined;
  for (let dropped = 0; !histogram; dropped++) histogram = count(pixels, ~(0x01010101 * ((1 << dropped) - 1)));

  const clusters = [clusterOf(histogram.colors.map((_, i) => i), histogram)];
  while (clusters.length < PALETTE_SIZE) {
    const worst = clusters.reduce((most, cluster, i) => (cluster.error > clusters[most].error ? i : most), 0);
    const { members, mean, channel, error } = clusters[worst];
    if (error === 0) break;
    const halves: [number[], number[]] = [[], []];
    for (const member of members) halves[channelOf(histogram.colors[member], channel) > mean[channel] ? 1 : 0].push(member);
    clusters.splice(worst, 1, clusterOf(halves[0], histogram), clusterOf(halves[1], histogram));
  }

  const indexOfColor = new Uint8Array(histogram.colors.length);
  clusters.forEach(({ members }, index) => members.forEach((member) => (indexOfColor[member] = index)));
  const indexes = new Uint8Array(pixels.length);
  for (let i = 0; i < indexes.length; i++) indexes[i] = indexOfColor[histogram.ofPixel[i]];
  return { colors: Uint8Array.from(clusters.flatMap((cluster) => representative(cluster, histogram))), indexes };
}

/** Counts the colours that differ in the bits of `mask`, unless there are too many. */
function count(pixels: Int32Array, mask: number): Histogram | undefined {
  const slots = new Int32Array(1 << TABLE_BITS).fill(-1);
  const colors: number[] = [];
  const counts: number[] = [];
  const ofPixel = new Uint16Array(pixels.length);
  for (let i = 0; i < pixels.length; ) {
    const pixel = pixels[i];
    let slot = Math.imul(pixel & mask, 0x9e3779b1) >>> (32 - TABLE_BITS);
    while (slots[slot] >= 0 && (colors[slots[slot]] ^ pixel) & mask) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) {
      if (colors.length === MAX_DISTINCT) return undefined;
      slots[slot] = colors.push(pixel) - 1;
      counts.push(0);
    }
    const index = slots[slot];
    const runStart = i;
    while (i < pixels.length && pixels[i] === pixel) ofPixel[i++] = index;
    // Of colours that are counted as one, a long run shows which is a flat fill.
    if (i - runStart > counts[index]) colors[index] = pixel;
    counts[index] += i - runStart;
  }
  return { colors, counts, ofPixel };
}

function channelOf(color: number, channel: number): number {
  return (color >>> (8 * channel)) & 255;
}

function clusterOf(members: number[], { colors, counts }: Histogram): Cluster {
  const sums = [0, 0, 0, 0];
  const squares = [0, 0, 0, 0];
  let total = 0;
  for (const member of members) {
    total += counts[member];
    for (let channel = 0; channel < 4; channel++) {
      const value = channelOf(colors[member], channel);
      sums[channel] += counts[member] * value;
      squares[channel] += counts[member] * value * value;
    }
  }
  const mean = sums.map((sum) => sum / total);
  // An error in colour shows only as much as the colour is opaque.
  const errors = squares.map((square, channel) => (square - sums[channel] * mean[channel]) * (channel === 3 ? 1 : ((mean[3] + 1) / 256) ** 2));
  const error = members.length > 1 ? Math.max(0, ...errors) : 0;
  return { members, mean, channel: errors.indexOf(error), error };
}

/** A colour that makes up half of its cluster is kept exactly. */
function representative({ members, mean }: Cluster, { colors, counts }: Histogram): number[] {
  const commonest = members.reduce((most, member) => (counts[member] > counts[most] ? member : most));
  const total = members.reduce((sum, member) => sum + counts[member], 0);
  return mean.map((value, channel) => (2 * counts[commonest] >= total ? channelOf(colors[commonest], channel) : Math.round(value)));
}
