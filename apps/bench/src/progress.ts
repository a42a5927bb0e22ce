export interface ProgressLine {
  /** One more item is done. */
  step(): void;
  /** Clears the line. */
  close(): void;
}

const TERMINAL_MILLISECONDS = 200;
const LOG_MILLISECONDS = 30_000;

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** Shows a count and the time left on standard error: in place on a terminal, and now and then in a log. */
export function showProgress(label: string, total: number, alreadyDone = 0): ProgressLine {
  const terminal = process.stderr.isTTY;
  const start = performance.now();
  let done = alreadyDone;
  let shown = start;
  if (terminal) process.stderr.write(`${label}: ${done} of ${total}`);
  return {
    step() {
      done++;
      const now = performance.now();
      if (now - shown < (terminal ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS)) return;
      shown = now;
      const left = ((now - start) / 1000 / (done - alreadyDone)) * (total - done);
      const line = `${label}: ${done} of ${total}, about ${duration(left)} left`;
      process.stderr.write(terminal ? `\r${line}\x1b[K` : `${line}\n`);
    },
    close() {
      if (terminal) process.stderr.write('\r\x1b[K');
    },
  };
}
