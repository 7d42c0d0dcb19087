import { modelOf } from '../../engine/models.ts';
import { estimateStudy } from '../../engine/study/estimate.ts';
import { dimensionsOf } from '../../engine/study/grid.ts';
import { readStudies } from '../files/read-study.ts';
import { costText, countText, durationText, sizeText } from '../output/amounts.ts';
import { formatTable, INDENT, terminalText } from '../output/table.ts';

export default async function showPlan(path: string, { set, json }: { set: string[]; json?: boolean }): Promise<void> {
  const { study } = (await readStudies([path], set))[0]!;
  const estimate = estimateStudy(await modelOf(study), study);
  if (json) {
    const rounded = (_: string, value: unknown): unknown =>
      typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
    return console.log(JSON.stringify({ study: study.name, ...estimate }, rounded));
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
  console.log(formatTable({ rows, indent: INDENT }));
}
