// What of the style specification is not drawn. docs/maplibre.md lists the same, and a test holds the two together.

import type { LayerJSON } from './properties.js';

/** These get a warning. */
export const NOT_DRAWN: readonly string[] = [
  'fill-layer-blend',
  'fill-rounded-corner-distance',
  'line-layer-blend',
  'raster-layer-blend',
  'symbol-height-offset',
  'symbol-height-anchor',
];

const THREE_DIMENSIONAL = ['pitch', 'roll', 'terrain', 'sky'];

/** A warning for each thing that a style asks for and does not get. */
export function unsupportedIn(
  style: Readonly<Record<string, unknown>>,
  layers: readonly LayerJSON[],
): string[] {
  const warnings = THREE_DIMENSIONAL.filter((name) => style[name]).map(
    (name) => `ignored "${name}": the map is drawn flat`,
  );
  const projection = (style.projection as { type?: unknown } | undefined)?.type;
  if (projection !== undefined && projection !== 'mercator')
    warnings.push('ignored "projection": the globe is drawn flat, in Web Mercator');
  const users = new Map<string, string[]>();
  const note = (what: string, { id }: LayerJSON): void =>
    void users.set(what, [...(users.get(what) ?? []), id]);
  for (const layer of layers) {
    const given = { ...layer.layout, ...layer.paint };
    if (layer.type === 'fill-extrusion') note('fill-extrusion is drawn as its footprint', layer);
    for (const name of Object.keys(given))
      if (NOT_DRAWN.includes(name) || (name === 'resampling' && layer.type !== 'raster'))
        note(`ignored "${name}"`, layer);
    if (given['text-rotation-alignment'] === 'viewport-glyph')
      note('drew "text-rotation-alignment": "viewport-glyph" as "map"', layer);
  }
  return [
    ...warnings,
    ...[...users].map(
      ([what, [first, ...more]]) =>
        `${what}, in layer "${first}"${more.length > 0 ? ` and ${more.length} more` : ''}`,
    ),
  ];
}
