import { writeStarter } from '../init/write-starter.ts';
import { checkRepository, FIRST_STUDY_PATH, hasStudies, writeWorkflow } from '../init/write-workflow.ts';
import { countText } from '../output/amounts.ts';
import { printWarning } from '../warnings.ts';

interface InitOptions {
  readonly corridor?: boolean;
  readonly github?: boolean;
}

export default function init(path: string | undefined, options: InitOptions): void {
  if (options.github) initRepository(path, options);
  else initStudy(path ?? 'study.yaml', options);
}

function initRepository(path: string | undefined, options: InitOptions): void {
  const warnings = checkRepository();
  if (path !== undefined || options.corridor || !hasStudies()) initStudy(path ?? FIRST_STUDY_PATH, options);
  const [workflow, ...scripts] = writeWorkflow();
  console.log(
    `Wrote ${workflow}, and its ${countText(scripts.length, 'script')}. Once it is pushed, it runs the studies in ` +
      'studies/ for each pull request, for each push to the default branch, and every Monday.',
  );
  for (const warning of warnings) printWarning(warning);
}

function initStudy(path: string, { corridor = false }: InitOptions): void {
  const [, ...examples] = writeStarter(path, corridor);
  const argument = /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
  const commands = [...(corridor ? ['point --study'] : []), 'run'].map(
    (command) => `\n  roadcell ${command} ${argument}`,
  );
  const beside = examples.length > 0 ? `, and ${countText(examples.length, 'example file')} beside it` : '';
  console.log(`Wrote ${path}${beside}. Edit it, or run it as it is:${commands.join('')}`);
}
