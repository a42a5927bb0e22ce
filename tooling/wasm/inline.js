// Compiles assembly/kernel.ts of the package in the working directory to src/generated/kernel.ts.
// The bytes are inlined, so the kernel needs no file access in Node, a browser or a bundle.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags = '-O3 --noAssert --runtime stub --enable simd --importMemory --use abort=';
let binary;
const { error } = await asc.main(['assembly/kernel.ts', '--outFile', 'kernel.wasm', ...flags.split(' ')], {
  stderr: process.stderr,
  writeFile: (_name, bytes) => void (binary = bytes),
});
if (error) throw error;

mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/kernel.ts',
  `// Generated from assembly/kernel.ts.\nexport const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
