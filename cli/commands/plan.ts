import type { Command } from 'commander';
import { costText, countText, durationText, sizeText } from '../amounts.ts';
import { setOption } from '../options.ts';
import { formatTable, terminalText } from '../table.ts';

export function addPlanCommand(program: Command): void {
  program
    .command('plan')
    .summary('check a study, and estimate its cost')
    .description('Checks a study and estimates what it would take with nothing to reuse. It writes nothing.')
    .argument('<STUDY>', 'a YAML or JSON file')
    .addOption(setOption())
    .option('--json', 'print {study, scenarios, shards, seconds, longestShardSeconds, bytes, awsCostUsd}')
    .addHelpText('after', '\nExample:\n  roadcell plan study.yaml --set draws=10000')
    .action(showPlan);
}

async function showPlan(path: string, { set, json }: { set: string[]; json?: boolean }): Promise<void> {
  const { readStudies } = await import('../read-study.ts');
  const { modelOf } = await import('../../engine/models.ts');
  const { estimateStudy } = await import('../../engine/study/estimate.ts');
  const { dimensionsOf } = await import('../../engine/study/grid.ts');
  const { study } = (await readStudies([path], set))[0]!;
  const estimate = estimateStudy(await modelOf(study), study);
  if (json) {
    const figures = Object.entries(estimate).map(([name, value]) => [
      name,
      Number.isInteger(value) ? value : Number(value.toPrecision(3)),
    ]);
    console.log(JSON.stringify({ study: study.name, ...Object.fromEntries(figures) }));
    return;
  }
  const about = (text: string): string => (text.startsWith('under') ? text : `about ${text}`);
  const factors = dimensionsOf(study).map(({ name, values }) =>
    name === 'case'
      ? countText(values.length, study.cases.some(({ swept }) => swept) ? 'case combination' : name)
      : `${values.length} ${name}`,
  );
  const rows = [
    ['Scenarios', estimate.scenarios.toLocaleString('en') + (factors.length > 0 ? `  (${factors.join(' × ')})` : '')],
    ['Shards', estimate.shards.toLocaleString('en')],
    ['Time', `${about(durationText(estimate.seconds))} of one core`],
    ['Size', about(sizeText(estimate.bytes))],
    ['AWS cost', about(costText(estimate.awsCostUsd))],
  ];
  console.log(study.title === study.name ? study.name : `${study.name}: ${terminalText(study.title)}`);
  console.log(formatTable(rows, { indent: '  ' }));
}
