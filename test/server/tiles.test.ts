import { expect, test } from 'vitest';
import { RED_BOX, useSampleService } from './sample-service.js';
import { RED, WHITE } from './service-client.js';

const TILE_SIZE = 256;
const BYTES_PER_PIXEL = 4;

const client = useSampleService();

test.each([
  ['/1/1/0.png', 256],
  ['/256/1/1/0@2x.png', 512],
  ['/512/1/1/0.png', 512],
  ['/512/1/1/0@3x.png', 1536],
])('%s is the north-east quarter of the world, %d px wide', async (path, side) => {
  const image = await client.getImage(RED_BOX + path);

  // The box's north-east corner is at 0.5 of the width and 0.58 of the height.
  expect(image.width).toBe(side);
  expect(image.at(0.48 * side, 0.6 * side)).toEqual(RED);
  expect(image.at(0.52 * side, 0.6 * side)).toEqual(WHITE);
  expect(image.at(0.48 * side, 0.56 * side)).toEqual(WHITE);
});

test.each([
  { id: 'crowded', z: 5, left: 14, top: 14, tilesPerSide: 4 },
  { id: 'crowded', z: 3, left: 3, top: 3, tilesPerSide: 2 },
  { id: 'streets', z: 14, left: 4200, top: 6088, tilesPerSide: 3 },
  { id: 'streets', z: 17, left: 33_606, top: 48_718, tilesPerSide: 3 },
])('tiles of $id at zoom $z, drawn in any order, make the picture drawn whole', async (square) => {
  const side = TILE_SIZE * square.tilesPerSide;
  const staticMap = `/styles/${square.id}/static/${centerOf(square)},${square.z}`;

  const stitched = await fetchAndStitch(square);
  const whole = await client.getImage(`${staticMap}/${side}x${side}.png`);

  const colors = new Set(new Uint32Array(whole.data.buffer.slice(0)));
  const differingBytes = stitched.filter((byte, i) => Math.abs(byte - whole.data[i]) > 12);
  expect(colors.size, 'the picture is not blank').toBeGreaterThan(200);
  expect(differingBytes.length).toBeLessThan(10);
});

/** Fetches a square of tiles in a scrambled order, and joins their pixels into one image. */
async function fetchAndStitch({ id, z, left, top, tilesPerSide }) {
  const tileCount = tilesPerSide ** 2;
  const tileRowBytes = TILE_SIZE * BYTES_PER_PIXEL;
  const imageRowBytes = tilesPerSide * tileRowBytes;
  const pixels = Buffer.alloc(tilesPerSide * TILE_SIZE * imageRowBytes);

  for (let step = 0; step < tileCount; step++) {
    // 7 shares no factor with any of the counts, so this visits each tile once.
    const index = (7 * step + 5) % tileCount;
    const column = index % tilesPerSide;
    const row = Math.floor(index / tilesPerSide);
    const tile = await client.getImage(`/styles/${id}/${z}/${left + column}/${top + row}.png`);

    for (let y = 0; y < TILE_SIZE; y++) {
      const offset = (row * TILE_SIZE + y) * imageRowBytes + column * tileRowBytes;
      tile.data.copy(pixels, offset, y * tileRowBytes, (y + 1) * tileRowBytes);
    }
  }
  return pixels;
}

/** The longitude and latitude of the middle of a square of tiles, by the textbook's formula. */
function centerOf({ z, left, top, tilesPerSide }) {
  const x = (left + tilesPerSide / 2) / 2 ** z;
  const y = (top + tilesPerSide / 2) / 2 ** z;
  const latitudeRadians = Math.atan(Math.sinh(Math.PI * (1 - 2 * y)));
  return [x * 360 - 180, (latitudeRadians * 180) / Math.PI];
}
