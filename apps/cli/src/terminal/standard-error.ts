import { isatty, WriteStream } from 'node:tty';

export const SUPERVISED_VARIABLE = 'SPABM_SUPERVISED';
/** Whether another process watches this one for running out of memory, and so reads its standard error. */
export const SUPERVISED = process.env[SUPERVISED_VARIABLE] !== undefined;
// A plug-in may start the command in its turn.
Reflect.deleteProperty(process.env, SUPERVISED_VARIABLE);

const SUPERVISORS_STDERR = 3;

let stream: NodeJS.WriteStream | undefined;

/** Where notes, errors and progress go. A failed write is no reason to stop the work. */
export function standardError(): NodeJS.WriteStream {
  return (stream ??= (supervisorsTerminal() ?? process.stderr).on('error', () => undefined));
}

/** Writing to the terminal itself keeps progress in order with the results. */
function supervisorsTerminal(): NodeJS.WriteStream | undefined {
  return SUPERVISED && isatty(SUPERVISORS_STDERR)
    ? (new WriteStream(SUPERVISORS_STDERR) as NodeJS.WriteStream)
    : undefined;
}
