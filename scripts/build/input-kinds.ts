import { dirname, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const KIND = /\/inputs\/[\w-]+\.ts$/;

/** A catalogue imports nothing from an `inputs` folder but its kinds of input. */
export function isInputKind(path: string, importer = ''): boolean {
  return KIND.test(path) && /[\\/]catalogue[\\/][\w-]+\.ts$/.test(importer);
}

/**
 * For a bundle that takes a model's catalogue and reads none of that model's files: one file cannot put off loading
 * the readers, so they are left out. `isLeftOut` is asked with the path of each kind's module.
 */
export function withoutInputKinds(isLeftOut: (module: string) => boolean = () => true): Plugin {
  return {
    name: 'without-input-kinds',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: KIND }, ({ path, importer }) =>
        isInputKind(path, importer) && isLeftOut(resolve(dirname(importer), path))
          ? { path: 'kind', namespace: 'left-out' }
          : undefined,
      );
      onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'export {};' }));
    },
  };
}
