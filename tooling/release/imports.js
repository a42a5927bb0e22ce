// Compares what a package imports with what its manifest declares.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';

import { findFiles, readManifest } from '../workspace.js';

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const loads = node.expression.kind === ts.SyntaxKind.ImportKeyword || /^(__)?require$/.test(node.expression.text);
  return loads ? node.arguments[0] : undefined;
}

/** The names of the packages that a piece of JavaScript or TypeScript imports, in any way, by a literal. */
export function importedPackages(code) {
  const names = [];
  const visit = (node) => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier) && /^[@\w]/.test(specifier.text) && !isBuiltin(specifier.text)) {
      names.push(/^(@[^/]+\/)?[^/]+/.exec(specifier.text)[0]);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest));
  return names;
}

function importsUnder(folder, subfolders) {
  const files = subfolders.flatMap((subfolder) => findFiles(join(folder, subfolder), /\.[cm]?[jt]s$/));
  return new Set(files.flatMap((file) => importedPackages(readFileSync(file, 'utf8'))));
}

/** For a package that is not published, and so runs in place. */
function runTimeFolders(folder) {
  return readdirSync(folder).filter((name) => !['node_modules', 'src', 'client', 'test'].includes(name));
}

/** The packages that the given ones expect their user to install. */
function peersOf(folder, names) {
  const installed = [...names].map((name) => join(folder, 'node_modules', name)).filter(existsSync);
  return installed.flatMap((library) => Object.keys(readManifest(library).peerDependencies ?? {}));
}

/** A sentence for each dependency of a built package that is missing, needless, or of the wrong kind. */
export function dependencyProblems(folder) {
  const manifest = readManifest(folder);
  const runTime = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const development = Object.keys(manifest.devDependencies ?? {});
  const shipped = importsUnder(folder, manifest.private ? runTimeFolders(folder) : manifest.files);
  const written = importsUnder(folder, ['src', 'client']);
  const needed = new Set([...shipped, ...peersOf(folder, shipped)]);
  const used = new Set([...written, ...importsUnder(folder, ['test'])]);
  const outside = (names, known) =>
    [...names].filter((name) => name !== manifest.name && !name.startsWith('@types/') && ![...known].includes(name));
  return [
    ...outside(shipped, runTime).map((name) => `the build imports ${name}, which is not in dependencies`),
    ...outside(written, [...shipped, ...runTime, ...development]).map(
      (name) => `the source imports ${name}, which is not declared`,
    ),
    ...outside(runTime, needed).map((name) => `${name} is in dependencies, but the build does not import it`),
    ...outside(development, used).map((name) => `${name} is in devDependencies, but nothing imports it`),
  ];
}
