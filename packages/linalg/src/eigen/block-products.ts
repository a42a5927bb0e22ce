// Products of tall blocks of vectors, `width` columns stored row by row, with each other and with small matrices.
import { openSimd, type Simd } from '../simd.js';

/** Rows taken at a time, so that they stay in the first-level cache. */
const STRIP = 64;

/** Room for two strips and a width × width matrix, and C += A B on any three of them. */
interface Desk {
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly square: Float64Array;
  readonly addProduct: Simd['addProduct'];
}

function plainProduct(memory: Float64Array): Simd['addProduct'] {
  return (rows, inner, width, a, rowStep, innerStep, b, c) => {
    for (let row = 0; row < rows; row++) {
      const to = c / 8 + row * width;
      for (let step = 0; step < inner; step++) {
        const factor = memory[a / 8 + row * rowStep + step * innerStep];
        const from = b / 8 + step * width;
        for (let column = 0; column < width; column++) memory[to + column] += factor * memory[from + column];
      }
    }
  };
}

let desk: Desk | undefined;

/** The desk for a width. The last one is kept, since an eigensolver asks for the same again and again. */
function deskFor(width: number): Desk {
  if (desk?.square.length === width * width) return desk;
  const strip = STRIP * width;
  const length = 2 * strip + width * width;
  const simd = width % 8 === 0 ? openSimd(8 * length) : undefined;
  const memory = simd ? new Float64Array(simd.buffer, 0, length) : new Float64Array(length);
  const [left, right, square] = [
    memory.subarray(0, strip),
    memory.subarray(strip, 2 * strip),
    memory.subarray(2 * strip),
  ];
  return (desk = { left, right, square, addProduct: simd?.addProduct ?? plainProduct(memory) });
}

/** XᵀY, which the caller knows to be symmetric but for rounding. */
export function symmetricProduct(x: Float64Array, y: Float64Array, width: number): Float64Array {
  const { left, right, square, addProduct } = deskFor(width);
  square.fill(0);
  for (let start = 0; start < x.length; start += left.length) {
    const end = Math.min(x.length, start + left.length);
    left.set(x.subarray(start, end));
    right.set(y.subarray(start, end));
    addProduct(width, (end - start) / width, width, left.byteOffset, 1, width, right.byteOffset, square.byteOffset);
  }
  for (let i = 0; i < width; i++) for (let j = 0; j < i; j++) square[j * width + i] = square[i * width + j];
  return square.slice();
}

/** X ← X Q for a width × width matrix Q. */
export function rotate(x: Float64Array, q: Float64Array, width: number): void {
  const { left, right, square, addProduct } = deskFor(width);
  square.set(q);
  for (let start = 0; start < x.length; start += left.length) {
    const end = Math.min(x.length, start + left.length);
    left.set(x.subarray(start, end));
    right.fill(0);
    addProduct((end - start) / width, width, width, left.byteOffset, width, 1, square.byteOffset, right.byteOffset);
    x.set(right.subarray(0, end - start), start);
  }
}

/** P Q for two width × width matrices. */
export function multiplySquare(p: Float64Array, q: Float64Array, width: number): Float64Array {
  const product = p.slice();
  rotate(product, q, width);
  return product;
}
