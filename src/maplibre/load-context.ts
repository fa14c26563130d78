import type { Fetcher } from '../sources/fetcher.js';
import type { TileClass } from '../sources/tiles/tile-class.js';

/** What is needed to load the things that a style refers to. */
export interface LoadContext {
  /** The URL that the style's references are relative to. */
  readonly base: URL;
  readonly fetcher: Fetcher;
  readonly warn: (message: string) => void;
}

/** What is needed to open one of a style's sources. */
export interface SourceContext extends LoadContext {
  /** The name by which messages refer to the source. `warn` puts it in front by itself. */
  readonly name: string;
  /** The users' classes that may take features from the source. */
  readonly tileClasses: readonly TileClass[];
}
