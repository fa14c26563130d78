import type { Camera, Motion } from '../camera/camera.js';
import { planPan, planZoomOrTurn } from '../camera/motions.js';

const PAN_PX = 100;
const TURN_DEGREES = 15;

/** The arrow keys pan, or with shift, left and right turn. Plus and minus zoom. */
export function listenToKeyboard(element: HTMLElement, camera: Camera, signal: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const isBrowserShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (isBrowserShortcut) return;

    const motion = planMotionForKey(camera, event);
    if (!motion) return;
    event.preventDefault();
    void camera.animate(motion);
  };
  element.addEventListener('keydown', onKeyDown, { signal });
}

function planMotionForKey(camera: Camera, { key, shiftKey }: KeyboardEvent): Motion | undefined {
  const turnBy = (degrees: number): Motion =>
    planZoomOrTurn(camera, { bearing: camera.finalPose.bearing + degrees });
  const zoomBy = (levels: number): Motion =>
    planZoomOrTurn(camera, { zoom: camera.finalPose.zoom + levels });

  // The map moves against the arrow, so that the view moves with it.
  switch (key) {
    case 'ArrowLeft':
      return shiftKey ? turnBy(-TURN_DEGREES) : planPan(camera, PAN_PX, 0);
    case 'ArrowRight':
      return shiftKey ? turnBy(TURN_DEGREES) : planPan(camera, -PAN_PX, 0);
    case 'ArrowUp':
      return planPan(camera, 0, PAN_PX);
    case 'ArrowDown':
      return planPan(camera, 0, -PAN_PX);
    case '+':
    case '=':
      return zoomBy(1);
    case '-':
    case '_':
      return zoomBy(-1);
    default:
      return undefined;
  }
}
