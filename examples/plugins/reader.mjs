// Reads lines such as "ann knows bob, cy".
import { InputError } from '@spabm/core';

async function read(input, sink) {
  for (const [at, line] of (await input.text()).split('\n').entries()) {
    if (line.trim() === '') continue;
    const [source, targets] = line.split(' knows ');
    if (!targets) throw new InputError(`line ${at + 1}: expected "NAME knows NAME, NAME"`);
    for (const target of targets.split(',')) sink.edge(sink.node(source.trim()), sink.node(target.trim()));
  }
}

export const readers = [{ name: 'knows', extensions: ['.knows'], read }];
