// An absent tile is not an error, so without these warnings a wrong path, view or layer name would
// give a blank map in silence.

import type { Warn } from '../../errors/warn.js';
import { redactUrl } from '../../sources/redact-url.js';
import type { Gap } from '../../sources/source.js';
import type { Archive } from '../../sources/tiles/archive.js';
import type { LayerJSON } from '../layer-json.js';
import type { SourceContext } from '../load-context.js';

/** A warning names at most this many of a source's layers. */
const MAX_NAMED_LAYERS = 20;

export function warnOfMissingFolder({ folder }: Archive, { fetcher, warn }: SourceContext): void {
  if (folder?.protocol === 'file:' && fetcher.platform.lacksFile?.(folder)) {
    warn(`it has no tiles, since there is no ${redactUrl(folder)}`);
  }
}

/** If the tiles list their layers, this warns once of each `source-layer` that the list lacks. */
export function warnOfUnlistedLayers(
  listedNames: readonly string[],
  layers: readonly LayerJSON[],
  warn: Warn,
): void {
  if (listedNames.length === 0) return;

  const knownNames = new Set(listedNames);
  for (const { id, 'source-layer': name = '' } of layers) {
    if (knownNames.has(name)) continue;
    knownNames.add(name);
    warn(
      `it has no source-layer "${name}", which layer "${id}" draws; ` +
        `it has ${formatNames(listedNames)}`,
    );
  }
}

function formatNames(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMED_LAYERS).join(', ');
  const hiddenCount = names.length - MAX_NAMED_LAYERS;
  return hiddenCount > 0 ? `${shown} and ${hiddenCount} more` : shown;
}

/** Words the warning for a view in which a source has no tile. */
export function describeGap(gap: Gap, archive: Archive, { name }: SourceContext): string {
  const { minzoom, bounds } = archive.info;
  switch (gap) {
    case 'below-minzoom':
      return `${name}: the view is below its minzoom of ${minzoom}; zoom in to see its tiles`;
    case 'outside-bounds':
      return `${name}: the view is outside its bounds, which are ${bounds?.join(', ')}`;
    case 'absent-tiles':
      return `${name}: every tile in view is missing (a 404, or not there) from ${archive.name}`;
  }
}
