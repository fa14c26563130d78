import { clamp } from '../../geometry/clamp.js';
import type { Camera } from '../camera/camera.js';
import { planZoomOrTurn } from '../camera/motions.js';
import type { InputSurface } from './input-surface.js';

/** The size of a wheel event's unit for each `deltaMode`: a pixel, a line and a page. */
const PX_BY_DELTA_MODE = [1, 33, 400];
const ZOOM_PER_SCROLL_PX = 1 / 200;
const ZOOM_PER_PINCH_PX = 1 / 70;
const MAX_ZOOM_PER_EVENT = 2;
/** A larger step than this is a notch of a mouse wheel, and is smoothed by an animation. */
const NOTCH_PX = 40;
const NOTCH_MS = 150;

/** Zooms about the cursor when the user turns the wheel, or scrolls or pinches on a trackpad. */
export function listenToWheel(surface: InputSurface, camera: Camera): void {
  const { element, gestures, pixelOf, showHint, signal } = surface;
  const onWheel = (event: WheelEvent): void => {
    if (gestures === 'cooperative' && !event.ctrlKey && !event.metaKey) {
      const key = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
      showHint(`Hold ${key} and scroll to zoom the map`);
      return;
    }
    event.preventDefault();

    const deltaPx = event.deltaY * PX_BY_DELTA_MODE[event.deltaMode];
    const isNotch = Math.abs(deltaPx) > NOTCH_PX;
    // Browsers report a trackpad's pinch as small wheel events with the control key down.
    const isPinch = event.ctrlKey && !isNotch;
    const zoomPerPx = isPinch ? ZOOM_PER_PINCH_PX : ZOOM_PER_SCROLL_PX;
    const zoomChange = clamp(-deltaPx * zoomPerPx, -MAX_ZOOM_PER_EVENT, MAX_ZOOM_PER_EVENT);
    if (zoomChange === 0) return;

    const zoom = camera.finalPose.zoom + zoomChange;
    const durationMs = isNotch ? NOTCH_MS : 0;
    void camera.animate(planZoomOrTurn(camera, { zoom }, pixelOf(event), durationMs));
  };
  element.addEventListener('wheel', onWheel, { signal, passive: false });
}
