import { execFileSync } from 'node:child_process';

/** The first column of each row of a help text's tables that matches. */
function listTerms(help, pattern) {
  return [...help.matchAll(/^ {2}(\S.*?)(?: {2,}|$)/gm)].map(([, term]) => term).filter((term) => pattern.test(term));
}

/** A program's commands and their flags, from its help and without the descriptions. */
export function describeCommands(program) {
  const helpOn = (...words) => execFileSync(process.execPath, [program, ...words, '--help'], { encoding: 'utf8' });
  const [, table] = /^Commands:\n((?: .*\n)+)/m.exec(helpOn());
  return listTerms(table, /^(?!help\b)/)
    .sort()
    .map((usage) => {
      const flags = listTerms(helpOn(usage.split(' ')[0]), /^-/).sort();
      return [usage, ...flags].join('\n  ');
    })
    .join('\n\n');
}
