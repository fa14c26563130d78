/** One layer of a MapLibre style, as it is written in the JSON. */
export interface LayerJSON {
  readonly id: string;
  readonly type: string;
  readonly source?: string;
  readonly 'source-layer'?: string;
  readonly minzoom?: number;
  readonly maxzoom?: number;
  readonly filter?: unknown;
  readonly paint?: Readonly<Record<string, unknown>>;
  readonly layout?: Readonly<Record<string, unknown>>;
}

/** The values that `["global-state", name]` expressions read. */
export type GlobalState = Record<string, unknown>;

/** Matches a token such as `{name}` in a plain string, which stands for a feature's property. */
export const PROPERTY_TOKEN = /\{([^{}]+)\}/g;
