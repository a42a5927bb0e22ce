// A saved model can be longer than the longest string, so JSON.parse cannot take it whole. Nearly all of it is a few
// flat arrays of numbers. This parses those as the text arrives, and leaves a small remainder that is still JSON.

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** Undefined unless `text` is a JSON array of numbers. */
function parseNumbers(text: string): Float64Array | undefined {
  try {
    const values = JSON.parse(text) as unknown[];
    return values.every((value) => typeof value === 'number') ? new Float64Array(values) : undefined;
  } catch {
    // The text goes to the remainder, whose parsing reports it.
    return undefined;
  }
}

/** An array that is being streamed. */
interface OpenArray {
  readonly name: string;
  readonly parts: Float64Array[];
  /** The text since the last comma, with that comma. */
  pending: string;
}

export class JsonSplitter {
  /** The streamed arrays by name, in parts. Each stands in the remainder as `[]`. */
  readonly arrays = new Map<string, Float64Array[]>();
  remainder = '';
  readonly #names: readonly string[];
  #depth = 0;
  #inString = false;
  #escaped = false;
  /** The last string of the top-level object, which before an array is its key. */
  #key = '';
  #open?: OpenArray;

  /** `names` are the top-level fields to stream. One that is not a flat array of numbers stays in the remainder. */
  constructor(names: readonly string[]) {
    this.#names = names;
  }

  write(chunk: string): void {
    for (let text = chunk; text !== '';) text = this.#open ? this.#readNumbers(this.#open, text) : this.#scan(text);
  }

  /** Copies text to the remainder up to the start of an array to stream, and returns what follows. */
  #scan(text: string): string {
    let at = 0;
    for (; at < text.length && !this.#open; at++) {
      if (this.#inString) this.#readInString(text.charCodeAt(at));
      else this.#readOutside(text[at]);
    }
    this.remainder += text.slice(0, at);
    return text.slice(at);
  }

  #readInString(code: number): void {
    this.#inString = this.#escaped || code !== QUOTE;
    this.#escaped = !this.#escaped && code === BACKSLASH;
    if (this.#inString && this.#depth === 1 && this.#key.length < 64) this.#key += String.fromCharCode(code);
  }

  #readOutside(character: string): void {
    if (character === '"') {
      this.#inString = true;
      this.#key = '';
    } else if (character === ']' || character === '}') this.#depth--;
    else if (character === '[' || character === '{') {
      const wanted = character === '[' && this.#depth === 1 && this.#names.includes(this.#key);
      if (wanted) this.#open = { name: this.#key, parts: [], pending: '' };
      this.#depth++;
    }
  }

  /** Parses the whole numbers in `text`, and returns what is left for `#scan`. */
  #readNumbers(open: OpenArray, text: string): string {
    const close = text.indexOf(']');
    const cut = close >= 0 ? close : text.lastIndexOf(',');
    if (cut < 0) {
      open.pending += text;
      return '';
    }
    // Every part but the first starts with a comma, and so needs a number before it.
    const filler = open.parts.length > 0 ? '0' : '';
    const numbers = parseNumbers(`[${filler}${open.pending}${text.slice(0, cut)}]`);
    if (!numbers || (close < 0 && numbers.length === 0)) {
      this.#open = undefined;
      return filler + open.pending + text;
    }
    open.parts.push(numbers.subarray(filler.length));
    open.pending = text.slice(cut);
    if (close < 0) return '';
    this.arrays.set(open.name, open.parts);
    this.#open = undefined;
    return open.pending;
  }
}
