// The camera's animations. Each function only plans one, for `Camera.animate` to run.

import { clamp } from '../../geometry/clamp.js';
import type { Pixel } from '../../geometry/pixel.js';
import type { Point } from '../../geometry/point.js';
import type { Camera, Motion, Pose, ZoomAndBearing } from './camera.js';

const DEFAULT_DURATION_MS = 250;

const MAX_INERTIA_PX_PER_MS = 2.5;
const BRAKING_PX_PER_MS_SQUARED = 0.003;

/** How far a flight zooms out for the distance that it goes: the ρ of van Wijk and Nuij. */
const RHO = 1.42;
/** A flight that is shorter than this share of the screen only zooms. */
const MIN_FLIGHT_SCREENS = 1e-4;
const FLIGHT_MS = { perScreen: 700, min: 300, max: 4000 };

/** A short zoom or turn that keeps one pixel where it is. By default that is the middle. */
export function planZoomOrTurn(
  camera: Camera,
  change: ZoomAndBearing,
  pixel?: Pixel,
  durationMs = DEFAULT_DURATION_MS,
): Motion {
  const { pose, size } = camera;
  const anchor = pixel ?? { x: size.width / 2, y: size.height / 2 };
  return {
    durationMs,
    poseAt(fraction) {
      const progress = easeOut(fraction);
      const zoom = interpolate(pose.zoom, change.zoom ?? pose.zoom, progress);
      const bearing = interpolate(pose.bearing, change.bearing ?? pose.bearing, progress);
      return camera.poseAround(pose, { zoom, bearing }, anchor);
    },
  };
}

export function planTurnToNorth(camera: Camera): Motion {
  const nearestNorth = 360 * Math.round(camera.pose.bearing / 360);
  return planZoomOrTurn(camera, { bearing: nearestNorth });
}

/** A pan of the map by some CSS pixels, on top of what is left of a pan that is under way. */
export function planPan(
  camera: Camera,
  dxPx: number,
  dyPx: number,
  durationMs = DEFAULT_DURATION_MS,
): Motion {
  const { pose, finalPose } = camera;
  const leftToGo = camera.offsetTo(finalPose);
  const totalDxPx = dxPx - leftToGo.x;
  const totalDyPx = dyPx - leftToGo.y;
  return {
    durationMs,
    poseAt(fraction) {
      const progress = easeOut(fraction);
      return camera.poseAfterPan(pose, totalDxPx * progress, totalDyPx * progress);
    },
  };
}

/** The pan that carries on after a drag, braking evenly until it stops. */
export function planInertia(camera: Camera, velocityPxPerMs: Point): Motion {
  const speed = Math.hypot(velocityPxPerMs.x, velocityPxPerMs.y);
  const speedFactor = Math.min(1, MAX_INERTIA_PX_PER_MS / speed);
  const durationMs = (speed * speedFactor) / BRAKING_PX_PER_MS_SQUARED;

  // With even braking, the mean speed is half of the first.
  const dxPx = (velocityPxPerMs.x * speedFactor * durationMs) / 2;
  const dyPx = (velocityPxPerMs.y * speedFactor * durationMs) / 2;
  return planPan(camera, dxPx, dyPx, durationMs);
}

/** The way that a flight takes, apart from its timing. */
interface FlightPath {
  /** How long the path looks, in screens. */
  readonly length: number;
  /** The zoom, and the share of the ground distance that is covered, at a progress from 0 to 1. */
  pointAt(progress: number): { zoom: number; distanceShare: number };
}

/** Zooms out, pans and zooms in again. By default, a longer path takes longer. */
export function planFlight(from: Pose, to: Pose, screenPx: number, durationMs?: number): Motion {
  const path = findFlightPath(from, to, screenPx);
  const naturalMs = path.length * FLIGHT_MS.perScreen;
  return {
    durationMs: durationMs ?? clamp(naturalMs, FLIGHT_MS.min, FLIGHT_MS.max),
    poseAt(fraction) {
      if (fraction === 1) return to;

      const progress = easeInOut(fraction);
      const { zoom, distanceShare } = path.pointAt(progress);
      return {
        x: interpolate(from.x, to.x, distanceShare),
        y: interpolate(from.y, to.y, distanceShare),
        zoom,
        bearing: interpolate(from.bearing, to.bearing, progress),
      };
    },
  };
}

/**
 * The path that looks shortest, from van Wijk and Nuij, "Smooth and efficient zooming and panning"
 * (2003). A width is that of the screen, in world units.
 */
function findFlightPath(from: Pose, to: Pose, screenPx: number): FlightPath {
  const startWidth = screenPx * 2 ** -from.zoom;
  const endWidth = screenPx * 2 ** -to.zoom;
  const distance = Math.hypot(to.x - from.x, to.y - from.y);

  // The general formula divides by the distance.
  if (distance < MIN_FLIGHT_SCREENS * Math.min(startWidth, endWidth)) {
    return {
      length: Math.abs(Math.log(endWidth / startWidth)) / RHO,
      pointAt: (progress) => ({
        zoom: interpolate(from.zoom, to.zoom, progress),
        distanceShare: progress,
      }),
    };
  }

  // The path is an arc of an ellipse. Its parameter r is 0 where it is furthest zoomed out.
  const widthTerm = endWidth ** 2 - startWidth ** 2;
  const distanceTerm = RHO ** 4 * distance ** 2;
  const startR = -Math.asinh((widthTerm + distanceTerm) / (2 * startWidth * RHO ** 2 * distance));
  const endR = -Math.asinh((widthTerm - distanceTerm) / (2 * endWidth * RHO ** 2 * distance));
  return {
    length: (endR - startR) / RHO,
    pointAt(progress) {
      const r = interpolate(startR, endR, progress);
      return {
        zoom: from.zoom + Math.log2(Math.cosh(r) / Math.cosh(startR)),
        distanceShare: (startWidth * Math.sinh(r - startR)) / (Math.cosh(r) * RHO ** 2 * distance),
      };
    },
  };
}

function interpolate(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** Starts at full speed, and brakes evenly. */
function easeOut(fraction: number): number {
  return 1 - (1 - fraction) ** 2;
}

/** The smoothstep function, which starts and ends at rest. */
function easeInOut(fraction: number): number {
  return fraction * fraction * (3 - 2 * fraction);
}
