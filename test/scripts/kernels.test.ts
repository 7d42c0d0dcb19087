import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KERNELS, kernelModule } from '../../scripts/kernels.ts';

test.each(KERNELS)('%s.wasm.ts follows its source; `npm run kernels` writes it again', async (kernel) => {
  expect(readFileSync(`${kernel}.wasm.ts`, 'utf8')).toBe(await kernelModule(kernel));
});
