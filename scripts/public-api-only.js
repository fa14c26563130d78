// The ESLint rule that keeps the built-in renderers to what a user's renderer can use: the names
// that the package exports, and the members that are not marked @internal.
import { dirname, resolve, sep } from 'node:path';
import typescript from 'typescript';

const ROOT = resolve(import.meta.dirname, '..');
const ENTRY_POINT = resolve(ROOT, 'src/index.ts');
const RENDERERS_FOLDER = resolve(ROOT, 'renderers') + sep;

/** The thing that a name stands for, through any imports and re-exports. */
function resolveAlias(checker, symbol) {
  const isAlias = (symbol.flags & typescript.SymbolFlags.Alias) !== 0;
  return isAlias ? checker.getAliasedSymbol(symbol) : symbol;
}

function findPublicSymbols(program) {
  const checker = program.getTypeChecker();
  const entryPoint = checker.getSymbolAtLocation(program.getSourceFile(ENTRY_POINT));
  const exported = checker.getExportsOfModule(entryPoint);
  return new Set(exported.map((symbol) => resolveAlias(checker, symbol)));
}

function isInternal(symbol) {
  return symbol?.getJsDocTags().some(({ name }) => name === 'internal') ?? false;
}

export const publicApiOnly = {
  meta: { type: 'problem' },
  create(context) {
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();
    const publicSymbols = findPublicSymbols(services.program);

    function isOtherRenderersFile({ value }) {
      return resolve(dirname(context.filename), value).startsWith(RENDERERS_FOLDER);
    }

    function checkImport({ source, specifiers }) {
      if (!source || !source.value.startsWith('.') || isOtherRenderersFile(source)) return;
      for (const { local } of specifiers) {
        const symbol = resolveAlias(checker, services.getSymbolAtLocation(local));
        if (publicSymbols.has(symbol)) continue;
        context.report({ node: local, message: `The package does not export ${local.name}.` });
      }
    }

    function checkMember(ownerType, key) {
      const name = key.name ?? key.value;
      if (!ownerType || typeof name !== 'string') return;
      if (!isInternal(checker.getNonNullableType(ownerType).getProperty(name))) return;
      context.report({ node: key, message: `${name} is internal, so users cannot use it.` });
    }

    /** The type that an object literal has to fit. */
    function expectedTypeOf(node) {
      return checker.getContextualType(services.esTreeNodeToTSNodeMap.get(node));
    }

    return {
      ImportDeclaration: checkImport,
      ImportExpression: (node) => context.report({ node, message: 'Import by name.' }),
      MemberExpression: (node) =>
        checkMember(services.getTypeAtLocation(node.object), node.property),
      'ObjectPattern > Property': (node) =>
        checkMember(services.getTypeAtLocation(node.parent), node.key),
      'ObjectExpression > Property': (node) => checkMember(expectedTypeOf(node.parent), node.key),
    };
  },
};
