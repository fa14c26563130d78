import type { Fetcher } from '../sources/fetcher.js';

/** What is needed to load the things that a style refers to. */
export interface LoadContext {
  /** The URL that the style's references are relative to. */
  readonly base: URL;
  readonly fetcher: Fetcher;
  readonly warn: (message: string) => void;
}
