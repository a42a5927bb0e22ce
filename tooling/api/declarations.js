// What a package's entry points declare, read with the compiler from its built declaration files.
import { relative } from 'node:path';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function print(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

function isInside(folder, declaration) {
  return !/^(\.\.|node_modules)/.test(relative(folder, declaration.getSourceFile().fileName));
}

function isTopLevel(declaration) {
  return ts.isVariableDeclaration(declaration) || (declaration.parent && ts.isSourceFile(declaration.parent));
}

function byName(a, b) {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/**
 * Returns the function from a package's folder and one of `entries` to that entry's API as text: its exports by name,
 * then the declarations that they refer to but that it does not export, since a change to those breaks users too.
 */
export function createDescriber(entries) {
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const declarationsIn = (folder, symbol) =>
    (symbol.declarations ?? []).filter((declaration) => isTopLevel(declaration) && isInside(folder, declaration));

  function findUnexported(folder, exported) {
    const reached = new Set(exported);
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol && declarationsIn(folder, resolve(symbol)).length > 0) reached.add(resolve(symbol));
      ts.forEachChild(node, visit);
    };
    // A set's iterator also yields what is added meanwhile.
    for (const symbol of reached) declarationsIn(folder, symbol).forEach(visit);
    return [...reached].filter((symbol) => !exported.includes(symbol)).sort(byName);
  }

  function describeExport(folder, alias) {
    const symbol = resolve(alias);
    const declarations = declarationsIn(folder, symbol).map(print);
    if (declarations.length === 0) return `export { ${alias.name} }; // from another package`;
    if (symbol.name !== alias.name) return [...declarations, `export { ${symbol.name} as ${alias.name} };`].join('\n');
    return declarations.map((declaration) => `export ${declaration}`).join('\n');
  }

  return (folder, entry) => {
    const file = program.getSourceFile(entry);
    if (!file) throw new Error(`${entry} is missing: run "npm run build" first`);
    const exports = [...checker.getExportsOfModule(checker.getSymbolAtLocation(file))].sort(byName);
    const unexported = findUnexported(folder, exports.map(resolve));
    return [
      ...exports.map((alias) => describeExport(folder, alias)),
      ...unexported.flatMap((symbol) => declarationsIn(folder, symbol).map(print)),
    ].join('\n\n');
  };
}
