import type { ViewOptions } from '../../geometry/view-options.js';
import type { MapInput, QuickMapOptions } from '../../quick-map/quick-map.js';

/** The map that `burin view` shows, and the files that its page may ask for. */
export interface ViewSite {
  readonly inputs: readonly MapInput[];
  readonly options: QuickMapOptions;
  readonly view: ViewOptions;
  /** The path of the module that exports the renderer registry. */
  readonly plugin: string | undefined;
  /** The paths of font files. */
  readonly fonts: readonly string[];
  /** The folders and URLs that the data may name. */
  readonly allow: readonly string[];
}

/** The map's styles and tile archives, with its basemap. Each is a path, a URL or parsed JSON. */
export function listStyles({ inputs, options }: ViewSite): (string | object)[] {
  const styles = inputs.filter((input) => 'style' in input).map((input) => input.style);
  const { basemap = 'world' } = options;
  if (basemap !== 'world') styles.push(basemap);
  return styles;
}
