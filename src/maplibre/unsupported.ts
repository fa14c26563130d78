// The parts of the style specification that Burin does not draw. docs/maplibre.md lists them too,
// and a test checks that the two agree.

import type { LayerJSON } from './layer-json.js';

/** Layer properties that are ignored, with a warning. */
export const NOT_DRAWN: readonly string[] = [
  'fill-layer-blend',
  'fill-rounded-corner-distance',
  'line-layer-blend',
  'raster-layer-blend',
  'symbol-height-offset',
  'symbol-height-anchor',
];

/** Top-level fields that only make sense in three dimensions. */
const THREE_DIMENSIONAL = ['pitch', 'roll', 'terrain', 'sky'];

type StyleJSON = Readonly<Record<string, unknown>>;

/** Gives one warning for each thing that a style asks for and will not get. */
export function warningsForUnsupported(style: StyleJSON, layers: readonly LayerJSON[]): string[] {
  return [...warningsForTopLevel(style), ...warningsForLayers(layers)];
}

function warningsForTopLevel(style: StyleJSON): string[] {
  const ignoredFields = THREE_DIMENSIONAL.filter((name) => style[name]);
  const warnings = ignoredFields.map((name) => `ignored "${name}": the map is drawn flat`);

  const projection = style.projection as { type?: unknown } | undefined;
  if (projection?.type !== undefined && projection.type !== 'mercator') {
    warnings.push('ignored "projection": the globe is drawn flat, in Web Mercator');
  }
  return warnings;
}

/** Layers that have the same problem share one warning, which names the first of them. */
function warningsForLayers(layers: readonly LayerJSON[]): string[] {
  const layerIdsByProblem = new Map<string, string[]>();
  for (const layer of layers) {
    for (const problem of findProblems(layer)) {
      const layerIds = layerIdsByProblem.get(problem) ?? [];
      layerIds.push(layer.id);
      layerIdsByProblem.set(problem, layerIds);
    }
  }

  return Array.from(layerIdsByProblem, ([problem, [firstId, ...otherIds]]) => {
    const others = otherIds.length > 0 ? ` and ${otherIds.length} more` : '';
    return `${problem}, in layer "${firstId}"${others}`;
  });
}

function findProblems({ type, layout, paint }: LayerJSON): string[] {
  const problems: string[] = [];
  if (type === 'fill-extrusion') problems.push('fill-extrusion is drawn as its footprint');

  const properties = { ...layout, ...paint };
  for (const name of Object.keys(properties)) {
    if (NOT_DRAWN.includes(name)) problems.push(`ignored "${name}"`);
  }
  return problems;
}
