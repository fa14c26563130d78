import type { Feature } from '../../features/feature.js';
import type { Position } from '../../features/position.js';
import type { Pixel } from '../geometry/pixel.js';
import type { CameraView } from './viewer-options.js';

export interface PointerMapEvent {
  /** What is under the pointer, topmost first. */
  readonly features: Feature[];
  readonly position: Position;
  readonly pixel: Pixel;
  readonly originalEvent: PointerEvent;
}

export interface ViewerEvents {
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

const MAX_REMEMBERED = 256;

export class Events {
  private readonly listeners = new Map<keyof ViewerEvents, Set<(event: never) => void>>();
  /** Each tile runs into the same fault, but it is told once. */
  private readonly told = new Set<string>();

  on<Name extends keyof ViewerEvents>(
    name: Name,
    listener: (event: ViewerEvents[Name]) => void,
  ): () => void {
    const listeners = this.listeners.get(name) ?? new Set();
    this.listeners.set(name, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  has(name: keyof ViewerEvents): boolean {
    return (this.listeners.get(name)?.size ?? 0) > 0;
  }

  /** A listener that throws stops neither the viewer nor the other listeners. */
  emit<Name extends keyof ViewerEvents>(name: Name, event: ViewerEvents[Name]): void {
    for (const listener of [...(this.listeners.get(name) ?? [])]) {
      try {
        listener(event as never);
      } catch (error) {
        reportError(error);
      }
    }
  }

  readonly error = (cause: unknown): void => {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    if (!this.isNews(error.message)) return;
    if (this.has('error')) this.emit('error', { error });
    else console.error(error);
  };

  readonly warning = (message: string): void => {
    if (!this.isNews(message)) return;
    if (this.has('warning')) this.emit('warning', { message });
    else console.warn(`burin: ${message}`);
  };

  clear(): void {
    this.listeners.clear();
  }

  private isNews(message: string): boolean {
    if (this.told.size >= MAX_REMEMBERED) this.told.clear();
    return !this.told.has(message) && this.told.add(message).size > 0;
  }
}
