import { describeUnknown, type KnownNames } from './unknown-names.js';

/** Calls the listeners of some events. `EventsByName` says what each one's listeners are given. */
export class Emitter<EventsByName> {
  private readonly listenersByName = new Map<keyof EventsByName, Set<(event: never) => void>>();

  /** `warn` is told of any listener for an event that `known` does not have. */
  constructor(
    private readonly known: KnownNames,
    private readonly warn: (message: string) => void,
  ) {}

  /** Adds a listener, and returns a function that removes it. */
  on<Name extends keyof EventsByName>(
    name: Name,
    listener: (event: EventsByName[Name]) => void,
  ): () => void {
    const text = String(name);
    if (!this.known.names.includes(text)) this.warn(describeUnknown('event', text, this.known));

    const listeners = this.listenersByName.get(name) ?? new Set();
    listeners.add(listener);
    this.listenersByName.set(name, listeners);
    return () => {
      listeners.delete(listener);
    };
  }

  hasListener(name: keyof EventsByName): boolean {
    const listeners = this.listenersByName.get(name);
    return listeners !== undefined && listeners.size > 0;
  }

  removeAllListeners(): void {
    this.listenersByName.clear();
  }

  /** A listener that throws stops neither the map nor the other listeners. */
  emit<Name extends keyof EventsByName>(name: Name, event: EventsByName[Name]): void {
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
}
