import { InputError } from '@spabm/core';

import { LIMITS, requireDepth, requireWithin } from '../limits.js';
import { lineAt } from './lines.js';

const LANDMARK = /["[\]{}]|(?<![\w.+-])(?:-?\d{16,}(?![\d.eE])|NaN|-?Infinity)/g;

function endOfString(text: string, start: number): number {
  for (let close = text.indexOf('"', start); close >= 0; close = text.indexOf('"', close + 1)) {
    let slashes = 0;
    while (text[close - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 0) return close + 1;
  }
  return text.length;
}

/** Checks the limits, and puts quotes round what `JSON.parse` would round or refuse: long integers and Python's NaN. */
function prepare(text: string): string {
  const landmarks = new RegExp(LANDMARK);
  const pieces = [];
  let copied = 0;
  let depth = 0;
  let objects = 0;
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    const [token] = match;
    if (token === '"') landmarks.lastIndex = endOfString(text, landmarks.lastIndex);
    else if (token === '[' || token === '{') {
      requireDepth(++depth);
      requireWithin('JSON objects and arrays', ++objects, LIMITS.jsonObjects);
    } else if (token === ']' || token === '}') depth--;
    else {
      pieces.push(text.slice(copied, match.index), `"${token}"`);
      copied = landmarks.lastIndex;
    }
  }
  return pieces.join('') + text.slice(copied);
}

export function parseJson(source: string): unknown {
  requireWithin('characters of JSON', source.length, LIMITS.jsonBytes);
  const text = prepare(source);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position ? `line ${lineAt(text, Number(position))}: ` : '';
    throw new InputError(
      `${place}it is not valid JSON (${message.replace(/ in JSON at position.*/s, '').replace(/[\s\p{Cc}]+/gu, ' ')})`,
    );
  }
}
