// The worker's entry: it answers the page's requests from the service.
import { isInputError } from '@spabm/core';
import { choicesOf } from '@spabm/io';

import type { Progress, Refusal, Reply, Request } from './protocol.js';
import { createService, toChoice } from './service.js';

const REDRAW_MILLISECONDS = 100;

let shown = { stage: '', time: 0 };

function reply(message: Reply): void {
  postMessage(message);
}

function sendProgress({ stage, done, total, notes }: Progress): void {
  const time = performance.now();
  if (!notes && stage === shown.stage && time - shown.time < REDRAW_MILLISECONDS) return;
  shown = { stage, time };
  reply({ progress: { stage, done, total, notes } });
}

/** Bad input gets the command's own line. Only a fault in the code goes to the console. */
function refusalOf(error: unknown): Refusal {
  if (isInputError(error)) return { message: error.message, choices: choicesOf(error).map(toChoice) };
  console.error(error);
  return { message: `Something went wrong: ${error instanceof Error ? error.message : String(error)}`, choices: [] };
}

const service = createService(sendProgress);

onmessage = async ({ data: { id, method, parameters } }: MessageEvent<Request>): Promise<void> => {
  try {
    reply({ id, value: await Reflect.apply(service[method], service, parameters) });
  } catch (error) {
    reply({ id, refusal: refusalOf(error) });
  }
};
