import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import type { Pixel } from '../geometry/pixel.js';
import type { CameraView } from './viewer-options.js';

/** What a `click` or `hover` listener is given. */
export interface PointerMapEvent {
  /** The features under the pointer, topmost first. */
  readonly features: Feature[];
  /** Where the pointer is: longitude and latitude in degrees, or x and y on a plane. */
  readonly position: Position;
  /** Where the pointer is, in CSS pixels from the map's top left corner. */
  readonly pixel: Pixel;
  /** The browser's event, which tells the button and the keys that were down. */
  readonly originalEvent: PointerEvent;
}

/** The names of a viewer's events, and what their listeners are given. */
export interface ViewerEvents {
  /** The map has been clicked or tapped, whether or not there is a feature there. */
  click: PointerMapEvent;
  /** The pointer has moved over some features, or has just left the last of them. */
  hover: PointerMapEvent;
  /** Once in each frame in which the view has changed. */
  move: CameraView;
  /** The view has come to rest. */
  moveend: CameraView;
  /** Something could not be drawn. With no listener, it goes to the console. */
  error: { readonly error: Error };
  /** Something was skipped or ignored. With no listener, it goes to the console. */
  warning: { readonly message: string };
}

const MAX_REMEMBERED_MESSAGES = 256;

/** A viewer's event emitter. */
export class Events {
  private readonly listenersByName = new Map<keyof ViewerEvents, Set<(event: never) => void>>();
  /** Every tile runs into the same errors and warnings, but each is reported only once. */
  private readonly reportedMessages = new Set<string>();

  /** Adds a listener, and returns a function that removes it. */
  on<Name extends keyof ViewerEvents>(
    name: Name,
    listener: (event: ViewerEvents[Name]) => void,
  ): () => void {
    const listeners = this.listenersByName.get(name) ?? new Set();
    listeners.add(listener);
    this.listenersByName.set(name, listeners);
    return () => {
      listeners.delete(listener);
    };
  }

  hasListener(name: keyof ViewerEvents): boolean {
    const listeners = this.listenersByName.get(name);
    return listeners !== undefined && listeners.size > 0;
  }

  removeAllListeners(): void {
    this.listenersByName.clear();
  }

  /** A listener that throws stops neither the viewer nor the other listeners. */
  emit<Name extends keyof ViewerEvents>(name: Name, event: ViewerEvents[Name]): void {
    // The list is copied because a listener may add or remove others.
    const listeners = [...(this.listenersByName.get(name) ?? [])];
    for (const listener of listeners) {
      try {
        listener(event as never);
      } catch (error) {
        reportError(error);
      }
    }
  }

  readonly emitError = (cause: unknown): void => {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    this.reportOnce(error.message, () => {
      if (this.hasListener('error')) this.emit('error', { error });
      else console.error(error);
    });
  };

  readonly emitWarning = (message: string): void => {
    this.reportOnce(message, () => {
      if (this.hasListener('warning')) this.emit('warning', { message });
      else console.warn(`burin: ${message}`);
    });
  };

  private reportOnce(message: string, report: () => void): void {
    if (this.reportedMessages.size >= MAX_REMEMBERED_MESSAGES) this.reportedMessages.clear();
    if (this.reportedMessages.has(message)) return;

    this.reportedMessages.add(message);
    report();
  }
}
