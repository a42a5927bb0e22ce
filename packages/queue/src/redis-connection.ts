import { InputError } from '@spabm/core';
import { Redis } from 'ioredis';

import { QueueError } from './errors.js';

export const QUEUE_NAME = 'spabm';

const CONNECT_SECONDS = 4;
const RETRY_MILLISECONDS = 500;

export interface Connection {
  readonly client: Redis;
  /** The URL without its user, password and query. */
  readonly address: string;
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
    await firstContact(client);
  } catch (cause) {
    client.disconnect();
    throw failure('cannot connect to', cause);
  }
  connected = true;
  reportOutages(client, address, onNotice);
  return { client, address, failure };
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

function firstContact(client: Redis): Promise<unknown> {
  let timer: NodeJS.Timeout;
  return new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_SECONDS} s`)), CONNECT_SECONDS * 1000);
    // The event has the cause; `connect` says only that the connection is closed.
    client.on('error', reject);
    client
      .connect()
      .then(() => client.ping())
      .then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

function reportOutages(client: Redis, address: string, onNotice?: (message: string) => void): void {
  let down = false;
  client.on('reconnecting', () => {
    if (!down) onNotice?.(`lost the connection to Redis at ${address}; trying again`);
    down = true;
  });
  client.on('ready', () => {
    if (down) onNotice?.(`connected to Redis at ${address} again`);
    down = false;
  });
}

function describe(cause: unknown): string {
  const { code, message = String(cause) } = cause as { code?: string; message?: string };
  if (code === 'ECONNREFUSED') return 'connection refused (is redis-server running?)';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'unknown host';
  if (message.startsWith('NOAUTH')) return 'it needs a password';
  if (message.startsWith('WRONGPASS')) return 'wrong user name or password';
  // A server quotes the arguments of a command that it does not know, and AUTH's are secret.
  return message.split(/\n|, with args/)[0] || String(code);
}
