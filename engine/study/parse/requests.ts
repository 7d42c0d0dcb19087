import { type Findings, refuse, warn } from '../../text/findings.ts';
import { parseQuantity, rounded } from '../../text/number.ts';
import { InputError } from '../../text/problems.ts';
import { inUnitOf } from '../../text/value.ts';
import { listOf, quote } from '../../text/wording.ts';
import { isShare } from '../catalogue.ts';
import { keyNamesOf } from '../grid.ts';
import type { Model } from '../model.ts';
import type { Expectation, Grid, KeyName, PlotRequest, ReportRequest, TableRequest, Where } from '../study.ts';
import { readBasemap } from './basemap.ts';
import type { StudyNode } from './document.ts';
import { parseMetricName } from './names.ts';
import { itemsOf, readFields, readRecord, readText } from './nodes.ts';
import { EXPECTATION, PLOT, REPORT, type Shape, TABLE } from './structure.ts';
import { parseKeyName, resolveWhere } from './where.ts';

/** The study that an expectation or a report is about. */
export interface Subject {
  readonly model: Model;
  /** Null when it has mistakes of its own: what refers to it is then checked only for its spelling. */
  readonly grid: Grid | null;
  readonly findings: Findings;
}

export function readExpectation(node: StudyNode, subject: Subject): Expectation | undefined {
  const { model, findings } = subject;
  const record = readRecord(node, EXPECTATION, findings);
  const metric = readMetric(record.metric, subject);
  const where = readWhere(record.where, 'where', subject);
  if (metric === undefined) return undefined;
  const [atLeast, atMost] = (['atLeast', 'atMost'] as const).map((key) =>
    readText(record[key], key, findings, (text) => {
      const bound = parseBound(model, metric, text);
      // A bound of 1.5 m on a range would pass for ever.
      if (model.metrics[metric]!.unit === 'm' && /^\d[.,]\d*[1-9]0*$/.test(text)) {
        warn(findings, record[key]!.place, `${key} has no unit, and is read as ${bound} m. Did you mean ${bound} km?`);
      }
      return bound;
    }),
  );
  if (atLeast! > atMost!) refuse(findings, node.place, `Nothing is at least ${atLeast} and at most ${atMost}.`);
  return { metric, where, ...(atLeast !== undefined && { atLeast }), ...(atMost !== undefined && { atMost }) };
}

export function readReport(node: StudyNode | undefined, subject: Subject): ReportRequest {
  const record = readRecord(node, REPORT, subject.findings);
  const basemap = record.basemap && readBasemap(subject.model, record.basemap, subject.findings);
  return {
    through: readWhere(record.through, 'through', subject),
    tables: itemsOf(record.tables).map((item) => readView(item, TABLE, subject) as TableRequest),
    plots: itemsOf(record.plots).map((item) => readView(item, PLOT, subject) as PlotRequest),
    ...(basemap && { basemap }),
  };
}

/** A table or a plot: a metric against one or two keys. */
function readView(node: StudyNode, shape: Shape, subject: Subject): object {
  const { findings } = subject;
  const record = readRecord(node, shape, findings);
  const metric = readMetric(record.metric, subject);
  const keys = Object.keys(shape.keys).filter((key) => key !== 'metric' && record[key]);
  const varied = keys.map((key) => readText(record[key], key, findings, (text) => parseVaried(text, subject)));
  const [first, second] = varied;
  if (first && first === second) refuse(findings, node.place, `${listOf(keys, 'and')} cannot both be ${first}.`);
  return { metric, ...Object.fromEntries(keys.map((key, at) => [key, varied[at]])) };
}

function parseVaried(text: string, { model, grid }: Subject): KeyName {
  const name = parseKeyName(model, text);
  const varied = grid ? keyNamesOf(model, grid) : [name];
  if (varied.includes(name)) return name;
  throw new InputError(`The study does not vary ${name}.${varied.length > 0 ? ` Use ${listOf(varied)}.` : ''}`);
}

function readMetric(node: StudyNode | undefined, { model, grid, findings }: Subject): string | undefined {
  return readText(node, 'metric', findings, (text) => {
    const metric = parseMetricName(model, text);
    if (!grid || model.metricsOf(grid).includes(metric)) return metric;
    throw new InputError(`${metric} ${model.whyMissing(metric)}`);
  });
}

function readWhere(node: StudyNode | undefined, what: string, { model, grid, findings }: Subject): Where {
  const conditions = readFields(node, what, (key) => parseKeyName(model, key), findings).flatMap(
    ({ name, value }) => readText(value, name, findings, (text) => ({ name, text, place: value.place })) ?? [],
  );
  return grid && conditions.length > 0 ? resolveWhere(model, grid, conditions, findings) : {};
}

function parseBound(model: Model, metric: string, text: string): number {
  const quantity = parseQuantity(text);
  if (quantity === null) throw new InputError(`A bound is a number, not ${quote(text)}.`);
  const spec = model.metrics[metric]!;
  const bound = inUnitOf(metric, { unit: spec.unit, range: { min: 0, max: isShare(spec) ? 1 : Infinity } }, quantity);
  if (!Number.isFinite(bound)) throw new InputError(`${quote(text)} is too large for a bound.`);
  if (isShare(spec) && bound > 1)
    throw new InputError(`${metric} is a share from 0 to 1. Did you mean ${quantity.amount}%?`);
  return quantity.unit === '' ? bound : rounded(bound);
}
