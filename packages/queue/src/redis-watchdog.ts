import type { Connection } from './redis-connection.js';

const OUTAGE_SECONDS = 30;

export interface Watchdog {
  /** Settles as the command does, unless Redis stays silent for too long. Any failure is a `QueueError`. */
  guard<T>(command: Promise<T>): Promise<T>;
  stop(): void;
}

/** Bounds the wait for commands, which otherwise wait for ever while Redis is away. */
export function watchConnection({ failure, refusal }: Connection): Watchdog {
  const waiting = new Set<(error: Error) => void>();
  // Counted in ticks and not by the clock, so that time spent suspended is not taken for an outage.
  let silentSeconds = 0;
  const timer = setInterval(() => {
    if (waiting.size === 0 || ++silentSeconds < OUTAGE_SECONDS) return;
    for (const reject of waiting) reject(failure('lost', refusal() ?? `no answer in ${OUTAGE_SECONDS} s`));
  }, 1000);

  return {
    guard: (command) =>
      new Promise((resolve, reject) => {
        waiting.add(reject);
        void command
          .then(resolve, (cause: unknown) => reject(failure('error from', cause)))
          .finally(() => {
            waiting.delete(reject);
            silentSeconds = 0;
          });
      }),
    stop: () => clearInterval(timer),
  };
}
