// Turns text in any encoding into blocks of whole UTF-8 lines.
import { InputError } from '@spabm/core';

import { requireWithin } from '../limits.js';
import { quote, type Remarker } from '../messages.js';
import { concat, encode, isPlainAscii, isUtf8, latin1, NO_BYTES, utf8, viewOf } from './bytes.js';
import type { Chunks } from './source.js';

const LF = 10;
const CR = 13;
/** The characters 0x80 to 0x9f of Windows-1252, which Node 20 decodes as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

type Decoder = (bytes: Uint8Array, more: boolean) => string;

function decodeWindows1252(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
}

function utf32Decoder(littleEndian: boolean): Decoder {
  let rest = NO_BYTES;
  return (chunk) => {
    const bytes = concat([rest, chunk]);
    const view = viewOf(bytes);
    let text = '';
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const point = view.getUint32(at, littleEndian);
      text += point > 0x10ffff ? '\ufffd' : String.fromCodePoint(point);
    }
    rest = bytes.subarray(bytes.length & ~3);
    return text;
  };
}

/** Undefined for UTF-8, which needs no decoding. */
export function createDecoder(encoding: string): Decoder | undefined {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32Decoder(encoding === 'utf-32le');
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(`unknown encoding ${quote(encoding)}; --encoding takes names such as utf-8 or windows-1250`);
  }
  if (decoder.encoding === 'utf-8') return undefined;
  return decoder.encoding === 'windows-1252' ? decodeWindows1252 : (bytes, stream) => decoder.decode(bytes, { stream });
}

/** UTF-16 without a mark shows by the zero byte of each Latin letter. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const length = Math.min(head.length, 1024);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at & 1]++;
  if (Math.max(...zeros) < Math.max(2, length / 16) || Math.min(...zeros) > length / 64) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A byte-order mark comes first, then the user's word, then what the content shows. */
export function detectEncoding(head: Uint8Array, given?: string): string {
  const marked = MARKS.find(([mark]) => latin1(head, 0, 4).startsWith(mark))?.[1];
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.-]+)/i.exec(latin1(head, 0, 200))?.[1];
  return marked ?? given ?? unmarkedUtf16(head) ?? declared ?? 'utf-8';
}

/** The same text in UTF-8. */
export async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const decode = createDecoder(encoding);
  if (!decode) return yield* chunks;
  for await (const chunk of chunks) yield encode(decode(chunk, true));
  yield encode(decode(NO_BYTES, false));
}

async function* wholeLines(chunks: Chunks, lineLimit: number): Chunks {
  let pending: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    // A final CR waits, since its LF may open the next chunk.
    const end = chunk.lastIndexOf(LF) + 1 || chunk.subarray(0, -1).lastIndexOf(CR) + 1;
    if (end > 0) {
      // Only the line that spans two chunks is copied.
      const first = length > 0 ? chunk.indexOf(LF) + 1 || end : 0;
      if (first > 0) yield concat([...pending, chunk.subarray(0, first)]);
      if (first < end) yield chunk.subarray(first, end);
      pending = [];
      length = 0;
    }
    pending.push(chunk.subarray(end));
    length = requireWithin('bytes in one line', length + chunk.length - end, lineLimit);
  }
  // DOS editors end a file with Ctrl-Z.
  const last = concat(pending);
  if (length > 0) yield last.at(-1) === 0x1a ? last.subarray(0, -1) : last;
}

/** Goes by runs of bytes above 127, so that a name reads the same wherever it stands, even in a file of mixed origin. */
function mendLegacyText(block: Uint8Array, remarks: Remarker): Uint8Array {
  const text = latin1(block).replace(/[\x80-\xff]+/g, (run) => {
    const bytes = Uint8Array.from(run, (letter) => letter.charCodeAt(0));
    return isUtf8(bytes) ? utf8(bytes) : decodeWindows1252(bytes);
  });
  remarks.warn('The text is not UTF-8 and was read as Windows-1252. If names look wrong, give --encoding.');
  return encode(text);
}

export async function* utf8Blocks(chunks: Chunks, encoding: string, lineLimit: number, remarks: Remarker): Chunks {
  let first = true;
  for await (let block of wholeLines(transcode(chunks, encoding), lineLimit)) {
    while (first && latin1(block, 0, 3) === MARKS[0][0]) block = block.subarray(3);
    first = false;
    if (isPlainAscii(block)) yield block;
    else if (!block.includes(0)) yield isUtf8(block) ? block : mendLegacyText(block, remarks);
    else throw new InputError('it is binary or damaged, not text in a known encoding (see --encoding)');
  }
}
