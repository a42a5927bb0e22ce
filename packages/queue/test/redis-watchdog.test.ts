import { afterEach, expect, it, vi } from 'vitest';
import type { Connection } from '../src/redis-connection.js';
import { watchConnection } from '../src/redis-watchdog.js';

afterEach(() => void vi.useRealTimers());

it('gives up on a command only after 30 s without any answer', async () => {
  vi.useFakeTimers();
  const failure = (what: string, cause: unknown) => new Error(`${what}: ${cause}`);
  const { guard, stop } = watchConnection({ failure, refusal: () => undefined } as Connection);
  const rejected = vi.fn();
  guard(new Promise(() => undefined)).catch(rejected);

  await vi.advanceTimersByTimeAsync(29_000);
  expect(await guard(Promise.resolve('answer'))).toBe('answer');
  await vi.advanceTimersByTimeAsync(29_000);
  expect(rejected).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1000);
  expect(rejected).toHaveBeenCalledWith(new Error('lost: no answer in 30 s'));
  stop();
});
