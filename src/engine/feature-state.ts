/**
 * What an application has said of a feature for the moment, such as `{ hover: true }`. It is set
 * with a viewer's `setState`, and is empty until then.
 */
export type FeatureState = Readonly<Record<string, unknown>>;

/** @internal The states of a layer's features, by the keys that `idKey` gives. */
export type FeatureStates = ReadonlyMap<string | number, FeatureState>;

/** @internal The state of every feature that has none. */
export const NO_STATE: FeatureState = Object.freeze({});
