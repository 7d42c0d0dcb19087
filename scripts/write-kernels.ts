import { writeFile } from 'node:fs/promises';
import { KERNELS, kernelModule } from './kernels.ts';

for (const kernel of KERNELS) await writeFile(`${kernel}.wasm.ts`, await kernelModule(kernel));
