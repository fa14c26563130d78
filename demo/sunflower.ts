import { Layer, PointFeature, Scene } from 'burin';

const SEED_COUNT = 100_000;
const RADIUS_DEGREES = 30;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

// Seeds that are a Fibonacci number apart lie on the same spiral arm. The arms are shared out among
// the colours in runs of just over ARM_COUNT / COLOR_COUNT, and neighbouring runs differ in hue.
const ARM_COUNT = 987;
const COLOR_COUNT = 34;
const ARMS_PER_COLOR = 29.03;
const HUE_STRIDE = 13;

const COLORS = Array.from({ length: COLOR_COUNT }, (_, i) => {
  const hue = (i * HUE_STRIDE * 360) / COLOR_COUNT;
  return `hsl(${hue} 75% 62%)`;
});

function createSeed(index: number): PointFeature {
  const radius = RADIUS_DEGREES * Math.sqrt(index / SEED_COUNT);
  const angle = index * GOLDEN_ANGLE;
  const position = [radius * Math.cos(angle), radius * Math.sin(angle)];
  return new PointFeature(position, { name: `Point ${index + 1}` }, { id: index });
}

function seedColor(index: number): string {
  const arm = index % ARM_COUNT;
  return COLORS[Math.floor(arm / ARMS_PER_COLOR)];
}

/** Many points in a sunflower's spiral, with each seed a golden angle on from the last. */
export function createSunflowerScene(): Scene {
  const seeds = Array.from({ length: SEED_COUNT }, (_, index) => createSeed(index));
  const layer = new Layer(seeds, (seed, zoom) => {
    const color = seedColor(Number(seed.id));
    const radius = Math.min(9, 0.1 * 2 ** zoom);
    return { dot: { color, radius } };
  });
  return new Scene([layer], { background: '#0d151c' });
}
