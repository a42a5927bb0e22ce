import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';

/** The bytes that this process can have at most: the machine's, its container's, or what `ulimit -v` leaves. */
export function memoryLimit(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity, addressSpaceLimit());
}

function addressSpaceLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}
