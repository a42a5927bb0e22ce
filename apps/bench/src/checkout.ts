// Another built checkout of the project, to measure this one against.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '@spabm/core';
import type * as Fit from '@spabm/fit';

export function inCheckout(checkout: string, file: string): string {
  const path = resolve(checkout, file);
  if (!existsSync(path)) throw new InputError(`--baseline must be a built checkout, but there is no ${path}`);
  return path;
}

export const fitEntry = (checkout: string): string => inCheckout(checkout, 'packages/fit/dist/index.js');

/** That checkout's `@spabm/fit`, or this one's. */
export function importFit(checkout?: string): Promise<typeof Fit> {
  return import(checkout === undefined ? '@spabm/fit' : pathToFileURL(fitEntry(checkout)).href);
}
