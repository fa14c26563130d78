import type { Bounds } from '../../../features/bounds.js';
import { describeValue } from '../../../features/describe-value.js';
import { Feature } from '../../../features/feature.js';
import type { Space } from '../../../features/position.js';

/** What a `FeatureLoader` is asked for. */
export interface FeatureRequest {
  /**
   * The area, as west, south, east and north. On the Earth it never crosses the antimeridian, and
   * its longitudes are from -180 to 180.
   */
  readonly bounds: Bounds;
  /** The view's zoom, rounded down to a whole number. On the Earth it is at least 0. */
  readonly zoom: number;
  /** Aborts when the features are no longer needed. Pass it on to `fetch`. */
  readonly signal: AbortSignal;
}

/**
 * A layer's source that you write. It gives the features that touch some bounds, each of them
 * whole, in the order in which to draw them.
 */
export type FeatureLoader<F> = (request: FeatureRequest) => PromiseLike<Iterable<F>> | Iterable<F>;

/** A loader has rejected, or has given something other than features. */
export class LoaderError extends Error {}

/** Calls a loader and checks its answer. On an abort this rejects, even if the loader runs on. */
export async function callLoader<F extends Feature<object>>(
  loader: FeatureLoader<F>,
  request: FeatureRequest,
  space: Space,
): Promise<F[]> {
  const { signal } = request;
  signal.throwIfAborted();
  const aborting = new Promise<never>((_resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error), { once: true });
  });
  // If the loader throws at once, nothing else handles this promise.
  aborting.catch(() => {});

  try {
    const answer = await Promise.race([loader(request), aborting]);
    return listFeatures(answer, space);
  } catch (cause) {
    signal.throwIfAborted();
    throw new LoaderError(describeFailure(cause), { cause });
  }
}

function listFeatures<F extends Feature<object>>(answer: Iterable<F>, space: Space): F[] {
  if (typeof answer?.[Symbol.iterator] !== 'function') {
    throw new TypeError(
      `it gave ${describeValue(answer)}, not a list of features; ` +
        'parseGeoJSON gives one as "features"',
    );
  }

  const features = Array.from(answer);
  for (const [index, feature] of features.entries()) {
    if (!(feature instanceof Feature)) {
      throw new TypeError(
        `item ${index} is not a Feature; parseGeoJSON makes features from GeoJSON`,
      );
    }
    if (feature.space !== space) {
      throw new TypeError(
        `feature ${index} is in the space "${feature.space}", but the view is in "${space}"`,
      );
    }
  }
  return features;
}

/** Node's fetch says only "fetch failed", and gives the reason as the cause. */
function describeFailure(failure: unknown): string {
  if (typeof failure === 'string') return failure;

  const { message, cause } = (failure ?? {}) as Partial<Error>;
  if (typeof message !== 'string') return `it rejected with ${describeValue(failure)}`;
  const addsReason = cause instanceof Error && !message.includes(cause.message);
  return addsReason ? `${message}: ${cause.message}` : message;
}
