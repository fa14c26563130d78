import type { Camera, Motion } from '../camera/camera.js';
import { pixelOf } from '../controls/dom.js';
import { slide, stepAbout } from '../camera/motions.js';

/** Pixels to a wheel event's unit, by its `deltaMode`. */
const WHEEL_UNIT_PX = [1, 33, 400];
/** A trackpad's pinch comes as small wheel events with the control key. */
const ZOOM_PER_PX = { scroll: 1 / 200, pinch: 1 / 70 };
/** A larger step than this is a notch of a wheel, and is smoothed. */
const NOTCH_PX = 40;
const NOTCH_MS = 150;
const KEY_PAN_PX = 100;
const KEY_TURN_DEGREES = 15;

export function listenToWheel(element: HTMLElement, camera: Camera, signal: AbortSignal): void {
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const px = event.deltaY * WHEEL_UNIT_PX[event.deltaMode];
    const isNotch = Math.abs(px) > NOTCH_PX;
    const change = Math.max(
      -2,
      Math.min(2, -px * ZOOM_PER_PX[event.ctrlKey && !isNotch ? 'pinch' : 'scroll']),
    );
    if (change !== 0)
      void camera.run(
        stepAbout(
          camera,
          { zoom: camera.goal.zoom + change },
          pixelOf(event, element),
          isNotch ? NOTCH_MS : 0,
        ),
      );
  };
  element.addEventListener('wheel', onWheel, { signal, passive: false });
}

export function listenToKeys(element: HTMLElement, camera: Camera, signal: AbortSignal): void {
  const motionFor = ({ key, shiftKey }: KeyboardEvent): Motion | undefined => {
    const across = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
    const down = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
    const inwards = Number(key === '+' || key === '=') - Number(key === '-' || key === '_');
    if (across && shiftKey)
      return stepAbout(camera, { bearing: camera.goal.bearing + across * KEY_TURN_DEGREES });
    if (across || down) return slide(camera, -across * KEY_PAN_PX, -down * KEY_PAN_PX);
    return inwards ? stepAbout(camera, { zoom: camera.goal.zoom + inwards }) : undefined;
  };
  const onKey = (event: KeyboardEvent): void => {
    const motion = event.ctrlKey || event.metaKey || event.altKey ? undefined : motionFor(event);
    if (!motion) return;
    event.preventDefault();
    void camera.run(motion);
  };
  element.addEventListener('keydown', onKey, { signal });
}
