import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { compileString } from 'assemblyscript/asc';

/** The loops that are written in AssemblyScript, for WebAssembly's vectors. */
export const KERNELS: readonly string[] = ['engine/geo/line-sampler', 'engine/radio/path-loss/p1812/profile-pass'];

/** The module that carries a kernel's compiled bytes. It is committed, so that the source runs without a build. */
export async function kernelModule(kernel: string): Promise<string> {
  const { binary, stderr } = await compileString(await readFile(`${kernel}.as.ts`, 'utf8'), {
    enable: ['simd'],
    runtime: 'stub',
    optimizeLevel: 3,
    noAssert: true,
  });
  if (!binary) throw new Error(String(stderr));
  return `// \`npm run kernels\` compiles this from ${basename(kernel)}.as.ts.
export default function instantiate<Exports>(imports: WebAssembly.ModuleImports = {}): Exports {
  const bytes = Uint8Array.from(atob(BYTES), (byte) => byte.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { input: imports }).exports as Exports;
}

const BYTES =
  '${Buffer.from(binary).toString('base64')}';
`;
}
