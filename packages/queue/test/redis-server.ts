import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';

/** For `describe.skipIf(!hasRedis())`. In CI a missing server is a failure. */
export function hasRedis() {
  if (spawnSync('redis-server', ['--version']).status === 0) return true;
  if (process.env.CI === 'true') throw new Error('CI needs redis-server on the PATH');
  console.warn('Skipping the queue tests: redis-server is not installed.');
  return false;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A private server on loopback, which keeps nothing on disk. */
export async function startRedis(port?: number, { password = 'test-secret' } = {}) {
  port ??= await freePort();
  const settings = { port, bind: '127.0.0.1', save: '', requirepass: password, dir: tmpdir() };
  const server = spawn(
    'redis-server',
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  const exited = once(server, 'exit');
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined));
    void exited.then(() => reject(new Error('redis-server did not start')));
  });
  return {
    port,
    password,
    url: `redis://:${password}@127.0.0.1:${port}`,
    async stop() {
      server.kill('SIGKILL');
      await exited;
    },
  };
}
