// Opens the built page in the default browser, and says where it is in case there is none.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const page = fileURLToPath(new URL('dist/spabm.html', import.meta.url));
const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open';

console.log(
  `The page is ${page}\nIt needs no other file: open it in a browser, pass it on, or put it on any web server.`,
);
spawn(opener, [page], { detached: true, stdio: 'ignore' })
  .on('error', () => console.error(`It was not opened, since this system has no ${opener}.`))
  .unref();
