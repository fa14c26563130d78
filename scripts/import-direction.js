// The ESLint rule that holds imports to one direction. docs/architecture.md draws the order.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

/** From the bottom up. A file may import from its own level and from those below. The longest matching prefix counts. */
const LEVELS = [
  ['features/', 'src/errors/'],
  ['src/crs/', 'src/projections/', 'src/geometry/'],
  ['src/style/', 'src/surfaces/'],
  [
    'src/sources/',
    'src/text/',
    'src/labels/',
    'src/formats/json.',
    'src/formats/text.',
    'src/formats/code-pages.',
    'src/formats/limits.',
  ],
  ['src/engine/'],
  [
    'renderers/',
    'src/decorations/',
    'src/formats/',
    'src/surfaces/raster/',
    'src/surfaces/pixi/',
    'src/surfaces/hit/',
    'src/surfaces/vector/',
    'src/surfaces/svg/',
    'src/surfaces/pdf/',
  ],
  ['src/basemap/', 'src/maplibre/', 'src/quick-map/', 'src/thematic/', 'src/index.'],
  ['src/node/', 'src/viewer/'],
  ['src/pool/'],
  ['src/server/', 'src/seed/'],
  ['src/cli/'],
];
const USES_NODE = /^src\/(node|pool|cli|server|seed)\//;
const USES_PIXI = /^src\/(surfaces\/pixi|viewer)\//;
const CONCRETE_FEATURE = /^features\/(.*-feature|standard)\./;

function levelOf(path) {
  const matches = LEVELS.flatMap((prefixes, level) =>
    prefixes.filter((prefix) => path.startsWith(prefix)).map((prefix) => ({ prefix, level })),
  );
  return matches.sort((a, b) => b.prefix.length - a.prefix.length)[0]?.level;
}

/** Why the file at `from`, a path within the project, may not import `specifier`, if it may not. */
export function objectionTo(from, specifier) {
  if (/^(examples|demo)\//.test(from))
    return specifier.startsWith('../../') ? 'An example uses the public API alone.' : undefined;
  if (specifier.startsWith('node:'))
    return USES_NODE.test(from)
      ? undefined
      : "Only node/, pool/, cli/, server/ and seed/ import Node's modules.";
  if (specifier.startsWith('pixi.js'))
    return USES_PIXI.test(from) ? undefined : 'Only surfaces/pixi/ and viewer/ import pixi.js.';
  if (!specifier.startsWith('.'))
    return from.startsWith('features/') && specifier !== 'geojson'
      ? 'features/ imports nothing outside itself.'
      : undefined;

  const to = relative(ROOT, resolve(ROOT, dirname(from), specifier)).replaceAll(sep, '/');
  if (to === 'package.json') return undefined;
  if (!(levelOf(to) <= levelOf(from)))
    return `${from} is not above ${to} in the order of scripts/import-direction.js.`;
  if (USES_NODE.test(to) && !USES_NODE.test(from)) return `${to} runs only in Node.`;
  if (from.startsWith('src/engine/') && CONCRETE_FEATURE.test(to))
    return 'The engine imports no concrete feature class.';
  return undefined;
}

export const importDirection = {
  meta: { type: 'problem' },
  create(context) {
    const from = relative(ROOT, context.filename).replaceAll(sep, '/');
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({
        source,
      }) {
        const message = typeof source?.value === 'string' && objectionTo(from, source.value);
        if (message) context.report({ node: source, message });
      },
    };
  },
};
