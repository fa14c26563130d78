import {
  compareWithSnapshot,
  type ImageSnapshotOptions,
  type UpdateMode,
} from './image-snapshot.js';

declare global {
  // The type of vitest's `expect(…)` extends this one. Adding to it, and not to one of vitest's
  // own, means that these declarations compile with any version of vitest, or with none.
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Chai {
    interface Assertion {
      /**
       * Compares a PNG with `snapshots/<name>.png`. A missing snapshot is written, except in CI,
       * and `vitest --update` rewrites those that differ. It needs `expect.extend(imageMatchers)`.
       */
      toMatchImageSnapshot(name: string, options?: ImageSnapshotOptions): void;
    }
  }
}

/** What a matcher reads from the `this` that vitest gives it. */
interface MatcherState {
  readonly isNot?: boolean;
  readonly snapshotState?: {
    readonly snapshotUpdateState?: UpdateMode;
    /** Older versions of vitest have only this. */
    readonly _updateSnapshot?: UpdateMode;
  };
}

/** Matchers for vitest. Add them with `expect.extend(imageMatchers)`. */
export const imageMatchers = {
  /** Compares a PNG's bytes, or the result of `renderImage`, with the snapshot of a name. */
  toMatchImageSnapshot(
    received: unknown,
    name: string,
    options?: ImageSnapshotOptions,
  ): { pass: boolean; message: () => string } {
    const state = this as MatcherState;
    if (state.isNot) throw new TypeError('toMatchImageSnapshot cannot be used with "not"');
    if (typeof name !== 'string' || name === '') {
      throw new TypeError("a snapshot needs a name, as in toMatchImageSnapshot('pie')");
    }

    const update = readUpdateMode(state);
    const problem = compareWithSnapshot(readBytes(received), name, { ...options, update });
    return { pass: !problem, message: () => problem ?? `the image matches "${name}"` };
  },
};

/** In vitest this is "all" with --update, "none" in CI, and otherwise "new". */
function readUpdateMode({ snapshotState }: MatcherState): UpdateMode {
  const mode = snapshotState?.snapshotUpdateState ?? snapshotState?._updateSnapshot;
  return mode ?? (process.env.CI ? 'none' : 'new');
}

function readBytes(received: unknown): Uint8Array {
  const bytes = (received as { bytes?: unknown } | undefined)?.bytes ?? received;
  // `instanceof` would fail where a test runs in a realm of its own, as with jsdom.
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  const advice = received instanceof Promise ? '; is an "await" missing?' : '';
  throw new TypeError(
    `toMatchImageSnapshot needs a PNG's bytes, or the result of renderImage${advice}`,
  );
}
