import { kernelLoader } from '@spabm/core';

import { KERNEL_BASE64 } from './generated/kernel.js';

/** Instantiates assembly/kernel.ts. */
export const loadKernel = kernelLoader<unknown>(KERNEL_BASE64);
