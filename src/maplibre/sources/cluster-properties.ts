import type { Properties } from '../../../features/feature.js';
import type { Warn } from '../../errors/warn.js';
import type { ClusterAggregator } from '../../sources/tiles/geojson-tiles.js';
import { POINT_TYPE } from '../../sources/tiles/tile-geometry.js';
import { parseExpression } from '../expressions.js';
import type { ClusterPropertiesJSON } from './style-source.js';

/** Evaluates an expression on some properties. `total` is what `["accumulated"]` gives. */
type Evaluator = (properties: Properties, total?: unknown) => unknown;

interface ClusterProperty {
  readonly name: string;
  readonly map: Evaluator;
  readonly reduce: Evaluator;
}

/** Compiles a GeoJSON source's `clusterProperties`, which say what to add up for each cluster. */
export function compileClusterProperties(
  json: ClusterPropertiesJSON,
  warn: Warn,
): ClusterAggregator {
  const clusterProperties = Object.entries(json).map(([name, [reduce, map]]): ClusterProperty => ({
    name,
    map: compileExpression(map, name, warn),
    reduce: compileExpression(expandOperator(reduce, name), name, warn),
  }));

  return {
    map(pointProperties) {
      const entries = clusterProperties.map(
        ({ name, map }) => [name, map(pointProperties)] as const,
      );
      return Object.fromEntries(entries);
    },
    reduce(totals, contribution) {
      for (const { name, reduce } of clusterProperties) {
        totals[name] = reduce(contribution, totals[name]);
      }
    },
  };
}

/** A bare operator such as `"+"` is short for applying it to the total and the next value. */
function expandOperator(reduce: unknown, name: string): unknown {
  return typeof reduce === 'string' ? [reduce, ['accumulated'], ['get', name]] : reduce;
}

function compileExpression(json: unknown, propertyName: string, warn: Warn): Evaluator {
  const evaluate = parseExpression(json, { name: `clusterProperties.${propertyName}` });

  return (properties, total): unknown => {
    const globals = { zoom: 0, accumulated: total as never };
    return evaluate(globals, { feature: { type: POINT_TYPE, properties }, warn });
  };
}
