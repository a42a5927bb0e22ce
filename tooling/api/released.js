// The names that the last release gave to users. Each line of released.txt has an entry point or a command, an
// export, and its members or flags. API.md shows how a name changes; this catches one that has gone.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

import { publishedPackages } from '../workspace.js';
import { describeCommands } from './commands.js';
import { typedEntries } from './reports.js';

const RECORD = new URL('released.txt', import.meta.url);

function exportLines(packages) {
  const entries = packages.flatMap(typedEntries);
  const files = entries.map(({ file }) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  return entries.flatMap(({ specifier, file }) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((symbol) => {
      const members = checker
        .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
        .filter(
          ({ declarations = [] }) => !declarations.some((at) => program.isSourceFileDefaultLibrary(at.getSourceFile())),
        );
      return [specifier, symbol.name, ...members.map(({ name }) => name)].join(' ');
    }),
  );
}

function commandLines(packages) {
  return packages.flatMap(({ folder, manifest }) =>
    Object.entries(manifest.bin ?? {}).flatMap(([name, file]) =>
      describeCommands(join(folder, file))
        .split(/\n+(?=\S)/)
        .map((command) => [name, /^\S+/.exec(command)[0], ...(command.match(/--[\w-]+/g) ?? [])].join(' ')),
    ),
  );
}

function currentLines(packages = publishedPackages()) {
  return [...exportLines(packages), ...commandLines(packages)].sort();
}

function namesOf(line) {
  const [entry, name, ...members] = line.split(' ');
  return [`${entry} ${name}`, ...members.map((member) => `${entry} ${name} ${member}`)];
}

export function recordRelease(packages) {
  writeFileSync(RECORD, `${currentLines(packages).join('\n')}\n`);
}

/** The released names that the built packages no longer have. */
export function missingNames() {
  const current = new Set(currentLines().flatMap(namesOf));
  const released = readFileSync(RECORD, 'utf8').trim().split(/\r?\n/);
  return released.flatMap(namesOf).filter((name) => !current.has(name));
}
