import { modelOf } from '../../engine/models.ts';
import { cautionsAbout } from '../../engine/study/cautions.ts';
import { dimensionsOf } from '../../engine/study/grid.ts';
import type { Study, Where } from '../../engine/study/study.ts';
import type { Summary } from '../../engine/study/summary.ts';
import { presentationOf } from '../presentations.ts';
import type { FinishedRun } from '../sections/section.ts';
import { type RowMetrics, readRow, readSlices } from '../slices/read-cells.ts';
import { rowFinder } from '../slices/slice.ts';
import { counted, shortened } from '../wording/phrases.ts';
import { referenceKeys, settingsFinder, worstKeys } from './reference.ts';
import type { Report } from './report.ts';
import { digestOf } from './variance.ts';

const MOST_CAUTIONS = 6;

interface Means extends Pick<FinishedRun, 'rows' | 'blobs' | 'opened' | 'saveFile'> {
  /** What was doubted as the study and its files were read. */
  readonly cautions?: readonly string[];
}

export async function composeReport(
  study: Study,
  { metrics, front }: Summary,
  { cautions: ofReading = [], ...means }: Means,
): Promise<Report> {
  const [model, presentation] = [await modelOf(study), presentationOf(study)];
  const { rows: stored, blobs } = means;
  const dimensions = dimensionsOf(study);
  const summary = Object.fromEntries(Object.entries(metrics).map(([name, each]) => [name, digestOf(each, dimensions)]));
  const metricsAt = (keys: Where): Promise<RowMetrics> =>
    readRow(stored, rowFinder(study)(keys), model.metricsOf(study));
  const { gap = '' } = model.goals;
  const usual = referenceKeys(study, presentation.switches, metrics[gap]);
  const hidesGaps = Boolean(metrics[gap]?.max) && (await metricsAt(usual))[gap] === 0;
  const keys = hidesGaps ? worstKeys(study, usual, metrics[gap]!) : usual;
  const reference = {
    keys,
    metrics: await metricsAt(keys),
    view: await model.describe?.(settingsFinder(study)(keys), study.inputs, blobs),
  };
  const reaches = [model.goals.preferredReach ?? [], model.goals.reach].flat();
  const reach = reaches.find((name) => reference.metrics[name] != null) ?? model.goals.reach[0]!;
  const run: FinishedRun = { study, catalogue: model, summary, reach, reference, front, ...means };

  const sections = presentation.sections(reach);
  const cuts = Object.fromEntries(sections.flatMap((section) => Object.entries(section.cuts?.(run) ?? {})));
  const read = await readSlices(stored, Object.values(cuts).flat());
  const slices = Object.fromEntries(Object.entries(cuts).map(([name, each]) => [name, read.splice(0, each.length)]));
  const collected: Record<string, unknown> = {};
  for (const section of sections) if (section.key) collected[section.key] = await section.collect?.(run);
  const doubts = sections.flatMap(({ key, cautions }) =>
    key && collected[key] ? (cautions?.(collected[key]) ?? []) : [],
  );
  const cautions = firstCautions([...doubts, ...cautionsAbout(model, study), ...ofReading]);
  return { summary, reach, reference, slices, cautions, ...collected };
}

function firstCautions(all: readonly string[]): string[] {
  const more = all.length > MOST_CAUTIONS ? [`And ${counted(all.length - MOST_CAUTIONS, 'other')}.`] : [];
  return [...all.slice(0, MOST_CAUTIONS).map((caution) => shortened(caution, 400)), ...more];
}
