import type { Pixel } from '../../geometry/pixel.js';
import type { Camera, Motion, Pose } from './camera.js';

const STEP_MS = 250;
/** In pixels a millisecond, and a millisecond squared. */
const MAX_SPEED = 2.5;
const BRAKING = 0.003;
/** How far a flight zooms out for the distance that it goes: the ρ of van Wijk and Nuij. */
const CURVE = 1.42;
const FLIGHT_MS = { perScreen: 700, least: 300, most: 4000 };

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;
const slowing = (fraction: number): number => 1 - (1 - fraction) ** 2;

/** A short zoom or turn that keeps a pixel where it is. By default that is the middle. */
export function stepAbout(
  camera: Camera,
  { zoom, bearing }: { zoom?: number; bearing?: number },
  pixel?: Pixel,
  durationMs = STEP_MS,
): Motion {
  const { pose, size } = camera;
  const about = pixel ?? { x: size.width / 2, y: size.height / 2 };
  return {
    durationMs,
    at: (fraction) =>
      camera.about(pose, about, {
        zoom: mix(pose.zoom, zoom ?? pose.zoom, slowing(fraction)),
        bearing: mix(pose.bearing, bearing ?? pose.bearing, slowing(fraction)),
      }),
  };
}

/** A slide of the map by some pixels, on top of any movement that is under way. */
export function slide(camera: Camera, x: number, y: number, durationMs = STEP_MS): Motion {
  const { pose } = camera;
  const ahead = camera.view.transform.apply(camera.goal.x, camera.goal.y);
  const [dx, dy] = [x - ahead.x + camera.size.width / 2, y - ahead.y + camera.size.height / 2];
  return {
    durationMs,
    at: (fraction) => camera.panned(pose, dx * slowing(fraction), dy * slowing(fraction)),
  };
}

/** The map slides on from a drag, braking evenly. The velocity is in pixels a millisecond. */
export function coast(camera: Camera, velocity: Pixel): Motion {
  const speed = Math.hypot(velocity.x, velocity.y);
  const kept = Math.min(1, MAX_SPEED / speed);
  const durationMs = (speed * kept) / BRAKING;
  return slide(
    camera,
    (velocity.x * kept * durationMs) / 2,
    (velocity.y * kept * durationMs) / 2,
    durationMs,
  );
}

/** Out, across and in, along the path that looks shortest (van Wijk and Nuij, "Smooth and efficient zooming and panning", 2003). */
export function flight(from: Pose, to: Pose, screenPx: number, durationMs?: number): Motion {
  const [startWidth, endWidth] = [from, to].map(({ zoom }) => screenPx * 2 ** -zoom);
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const isStraight = distance < 1e-4 * Math.min(startWidth, endWidth);
  const [start, end] = [
    [startWidth, 1],
    [endWidth, -1],
  ].map(
    ([width, sign]) =>
      -Math.asinh(
        (endWidth ** 2 - startWidth ** 2 + sign * CURVE ** 4 * distance ** 2) /
          (2 * width * CURVE ** 2 * distance),
      ),
  );
  const length = (isStraight ? Math.abs(Math.log(endWidth / startWidth)) : end - start) / CURVE;
  return {
    durationMs:
      durationMs ??
      Math.max(FLIGHT_MS.least, Math.min(FLIGHT_MS.most, length * FLIGHT_MS.perScreen)),
    at(fraction) {
      if (fraction === 1) return to;
      const eased = fraction * fraction * (3 - 2 * fraction);
      const r = mix(start, end, eased);
      const share = isStraight
        ? eased
        : (startWidth * Math.sinh(r - start)) / (Math.cosh(r) * CURVE ** 2 * distance);
      const zoom = isStraight
        ? mix(from.zoom, to.zoom, eased)
        : from.zoom + Math.log2(Math.cosh(r) / Math.cosh(start));
      return {
        x: mix(from.x, to.x, share),
        y: mix(from.y, to.y, share),
        zoom,
        bearing: mix(from.bearing, to.bearing, eased),
      };
    },
  };
}
