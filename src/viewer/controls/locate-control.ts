import type { Bounds } from '../../../features/bounds.js';
import { CircleFeature } from '../../../features/circle-feature.js';
import type { Position } from '../../../features/position.js';
import { ButtonGroup } from './button-group.js';

const TARGET = [
  {
    path: 'M10 3a7 7 0 1 0 0 14a7 7 0 0 0 0-14zm0 2a5 5 0 1 1 0 10a5 5 0 0 1 0-10z',
    color: '#333',
  },
  { path: 'M10 7.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 0 0 0-5z', color: '#333' },
  { path: 'M9 0h2v4H9zM9 16h2v4H9zM0 9h4v2H0zM16 9h4v2h-4z', color: '#333' },
];
/** However exact a position is, this much of its surroundings is shown. */
const MIN_RADIUS_METRES = 300;
const TIMEOUT_MS = 10_000;

export interface LocateListener {
  /** `bounds` holds all the places where the user may be. */
  readonly onLocate: (position: Position, bounds: Bounds) => void;
  readonly onError: (error: unknown) => void;
  readonly showHint: (text: string) => void;
}

/** Adds a button that asks the browser where the user is. */
export function addLocateControl(column: HTMLElement, listener: LocateListener): void {
  const { geolocation } = (column.ownerDocument.defaultView ?? window).navigator;

  const onFound = ({ coords }: GeolocationPosition): void => {
    button.ariaBusy = null;
    const center = [coords.longitude, coords.latitude];
    const radiusMetres = Math.max(MIN_RADIUS_METRES, coords.accuracy);
    try {
      listener.onLocate(center, new CircleFeature({ center, radiusMetres }).bounds());
    } catch (error) {
      listener.onError(error);
    }
  };
  const onFailure = ({ message }: GeolocationPositionError): void => {
    button.ariaBusy = null;
    listener.showHint('Your location is not available');
    listener.onError(new Error(`cannot find the user's location: ${message}`));
  };
  const locate = (): void => {
    button.ariaBusy = 'true';
    geolocation.getCurrentPosition(onFound, onFailure, { timeout: TIMEOUT_MS });
  };
  const button = new ButtonGroup(column, 'burin-locate').add(TARGET, 'Show my location', locate);
}
