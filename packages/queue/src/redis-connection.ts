import { InputError } from '@spabm/core';
import { Redis } from 'ioredis';

import { QueueError } from './errors.js';

const CONNECT_SECONDS = 4;
const RETRY_MILLISECONDS = 500;
const OLDEST_VERSION = '6.2';

export interface Connection {
  readonly client: Redis;
  /** The URL without its user, password and query. */
  readonly address: string;
  /** Why the server, which is up again, turns this client away. */
  refusal(): Error | undefined;
  /** An error about this server that is safe to show. */
  failure(what: string, cause: unknown): QueueError;
}

/** BullMQ stops listening to its copy of the client as it closes, and ioredis prints any error that nobody hears. */
class QuietRedis extends Redis {
  override duplicate(...args: Parameters<Redis['duplicate']>): Redis {
    return super.duplicate(...args).on('error', () => undefined);
  }
}

/** Connects or fails within seconds. From then on the client reconnects for ever, and commands wait for it. */
export async function connect(url: string, onNotice?: (message: string) => void): Promise<Connection> {
  const address = addressOf(url);
  let connected = false;
  const client = new QuietRedis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: () => (connected ? RETRY_MILLISECONDS : null),
  });
  const failure = (what: string, cause: unknown): QueueError =>
    new QueueError(`${what} Redis at ${address}: ${describe(cause)}`);

  try {
    checkServer(await firstContact(client), address, onNotice);
  } catch (cause) {
    client.disconnect();
    throw failure('cannot connect to', cause);
  }
  connected = true;
  return { client, address, failure, refusal: reportOutages(client, address, onNotice) };
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // No message quotes the URL: in a malformed one there is no telling which part is the password.
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol) || !/^\/?\d*$/.test(parsed.pathname) || parsed.hash) {
    throw new InputError(
      'the queue must be a URL like redis://[:PASSWORD@]HOST[:PORT][/DATABASE], with the password percent-encoded',
    );
  }
  try {
    decodeURIComponent(parsed.username + parsed.password);
  } catch {
    throw new InputError('the password in the URL of the queue must be percent-encoded: write % as %25');
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

/** Gives the server's description of itself, which is empty if it will not say. */
function firstContact(client: Redis): Promise<string> {
  let timer: NodeJS.Timeout;
  return new Promise<string>((resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_SECONDS} s`)), CONNECT_SECONDS * 1000);
    // The event has the cause; `connect` says only that the connection is closed.
    client.on('error', reject);
    client
      .connect()
      .then(() => client.ping())
      .then(() => client.info().catch(() => ''))
      .then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/** These checks stand in for BullMQ's, which print to the console. */
function checkServer(info: string, address: string, onNotice?: (message: string) => void): void {
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const [version = OLDEST_VERSION, policy = 'noeviction'] = ['redis_version', 'maxmemory_policy'].map(field);
  if (version.localeCompare(OLDEST_VERSION, 'en', { numeric: true }) < 0) {
    throw new Error(`it is version ${version}, and the queue needs ${OLDEST_VERSION} or later`);
  }
  if (policy !== 'noeviction') {
    onNotice?.(
      `Redis at ${address} may evict jobs when it is full, and they must then run again: ` +
        `its maxmemory-policy is ${policy}, and should be noeviction`,
    );
  }
}

function reportOutages(client: Redis, address: string, onNotice?: (message: string) => void): Connection['refusal'] {
  let down = false;
  let refusal: Error | undefined;
  client.on('error', (cause) => {
    if (cause.name !== 'ReplyError' || cause.message === refusal?.message) return;
    refusal = cause;
    onNotice?.(`Redis at ${address} is back, but turns this connection away: ${describe(cause)}; trying again`);
  });
  client.on('reconnecting', () => {
    if (!down) onNotice?.(`lost the connection to Redis at ${address}; trying again`);
    down = true;
  });
  client.on('ready', () => {
    if (down) onNotice?.(`connected to Redis at ${address} again`);
    down = false;
    refusal = undefined;
  });
  return () => refusal;
}

function describe(cause: unknown): string {
  const { code, message = String(cause) } = cause as { code?: string; message?: string };
  if (code === 'ECONNREFUSED') return 'connection refused (is redis-server running?)';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'unknown host';
  if (message.startsWith('NOAUTH')) return 'it needs a password';
  if (message.startsWith('WRONGPASS')) return 'wrong user name or password';
  if (/\bOOM\b/.test(message)) return 'it is full (raise its maxmemory)';
  // A server quotes the arguments of a command that it does not know, and AUTH's are secret.
  return message.split(/\n|, with args/)[0] || String(code);
}
