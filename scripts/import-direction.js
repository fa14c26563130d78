// The ESLint rule that holds imports to one direction. docs/architecture.md draws the order.
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

/**
 * The levels as path prefixes, from the bottom up. A file may import from its own level and from
 * those below. Where several prefixes match a path, the longest counts.
 */
const LEVELS = [
  ['features/', 'src/errors/', 'src/caching/'],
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
  ['src/pool/', 'src/testing/', 'src/hosts/'],
  ['src/server/', 'src/seed/'],
  ['src/cli/'],
];

const NODE_ONLY_FOLDERS = /^src\/(node|pool|cli|server|seed|testing)\//;
const PIXI_FOLDERS = /^src\/(surfaces\/pixi|viewer)\//;
const EXAMPLE_FOLDERS = /^(examples|demo)\//;
const CONCRETE_FEATURE_FILES = /^features\/(.*-feature|standard)\./;

/** A path from the project's root, with forward slashes on every system. */
function toProjectPath(absolutePath) {
  return relative(ROOT, absolutePath).replaceAll(sep, '/');
}

/** The index in LEVELS of a path in the project, or undefined if it is in no level. */
function findLevel(path) {
  let foundLevel;
  let longestPrefix = '';
  for (const [level, prefixes] of LEVELS.entries()) {
    for (const prefix of prefixes) {
      if (path.startsWith(prefix) && prefix.length > longestPrefix.length) {
        foundLevel = level;
        longestPrefix = prefix;
      }
    }
  }
  return foundLevel;
}

function checkExampleImport(specifier) {
  if (specifier.startsWith('../../')) return 'An example uses the public API alone.';
  return undefined;
}

/** Checks an import of a package, or of one of Node's own modules. */
function checkPackageImport(importer, specifier) {
  if (specifier.startsWith('node:')) {
    if (NODE_ONLY_FOLDERS.test(importer)) return undefined;
    return "Only node/, pool/, cli/, server/, seed/ and testing/ import Node's modules.";
  }
  if (specifier.startsWith('pixi.js')) {
    if (PIXI_FOLDERS.test(importer)) return undefined;
    return 'Only surfaces/pixi/ and viewer/ import pixi.js.';
  }
  if (importer.startsWith('features/') && specifier !== 'geojson') {
    return 'features/ imports nothing outside itself.';
  }
  return undefined;
}

/** Checks an import of one of the project's own files. */
function checkRelativeImport(importer, specifier) {
  const imported = toProjectPath(resolve(ROOT, dirname(importer), specifier));
  if (imported === 'package.json') return undefined;

  // This is also false if either file is in no level, so a new folder has to be given one.
  const pointsDownOrAcross = findLevel(imported) <= findLevel(importer);
  if (!pointsDownOrAcross) {
    return `${importer} is not above ${imported} in the order of scripts/import-direction.js.`;
  }
  if (NODE_ONLY_FOLDERS.test(imported) && !NODE_ONLY_FOLDERS.test(importer)) {
    return `${imported} runs only in Node.`;
  }
  if (importer.startsWith('src/engine/') && CONCRETE_FEATURE_FILES.test(imported)) {
    return 'The engine imports no concrete feature class.';
  }
  return undefined;
}

/**
 * Says why a file may not import `specifier`, or gives undefined if it may. `importer` is the
 * file's path from the project's root.
 */
export function checkImport(importer, specifier) {
  if (EXAMPLE_FOLDERS.test(importer)) return checkExampleImport(specifier);
  if (specifier.startsWith('.')) return checkRelativeImport(importer, specifier);
  return checkPackageImport(importer, specifier);
}

/** The rule, which reports every import and re-export that `checkImport` objects to. */
export const importDirection = {
  meta: { type: 'problem' },
  create(context) {
    const importer = toProjectPath(context.filename);

    function visit({ source }) {
      if (typeof source?.value !== 'string') return;
      const message = checkImport(importer, source.value);
      if (message) context.report({ node: source, message });
    }

    return {
      ImportDeclaration: visit,
      ImportExpression: visit,
      ExportNamedDeclaration: visit,
      ExportAllDeclaration: visit,
    };
  },
};
