import type { FindInput } from '../../inputs/input-file.ts';
import { decodeText, type FileContent, MAX_STUDY_BYTES } from '../../inputs/text.ts';
import { conclude, type Findings, noFindings, refuse } from '../../text/findings.ts';
import type { Problem } from '../../text/problems.ts';
import { plainLine } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import { rowCount } from '../grid.ts';
import type { Blobs } from '../input-kind.ts';
import type { Model } from '../model.ts';
import type { Schedule, Study } from '../study.ts';
import { type Assignment, namesIn, overridden, readSetOptions } from './assignments.ts';
import { readDocument, type StudyNode } from './document.ts';
import { type Draft, gridOf } from './draft.ts';
import { readAxes, readBase, readCases } from './grid-sections.ts';
import { cautionOf, createInputLoader, resolved, type Unread, unread } from './input-files.ts';
import { findParameter } from './names.ts';
import { itemsOf, readProse, readRecord, readText } from './nodes.ts';
import { readExpectation, readReport } from './requests.ts';
import { parseCron, parseTimezone } from './schedule.ts';
import { MAX_SCENARIOS, SCHEDULE, STUDY } from './structure.ts';
import { nameOfFile, parseStudyName } from './study-name.ts';

export interface StudyOptions {
  /** For messages, and for the name of a study that has none. */
  readonly fileName?: string;
  /** Each `NAME=VALUE` overrides a value of `base`. */
  readonly set?: readonly string[];
  readonly findInput?: FindInput;
}

export interface ParsedStudy {
  readonly study: Study;
  readonly blobs: Blobs;
  /** Where each of the study's expectations starts in its file. */
  readonly expectLines: number[];
  readonly warnings: Problem[];
  /** Those about how its values and files were read, as a page may show them. The study alone cannot tell them. */
  readonly cautions: string[];
}

/** The model of a study that sets these parameters. */
export type ChooseModel = (names: readonly string[]) => Catalogue;

/** A study that has been read far enough to choose its model, which the caller can then load. */
export interface WrittenStudy {
  readonly catalogue: Catalogue;
  readonly sections: Partial<Record<keyof typeof STUDY.keys, StudyNode>>;
  readonly options: StudyOptions & { readonly fileName: string };
  readonly findings: Findings;
}

export function readStudy(
  chooseModel: ChooseModel,
  source: FileContent,
  options: StudyOptions,
  findings = noFindings(),
): WrittenStudy {
  const { fileName = 'study', set = [] } = options;
  // A merged map's key gives way to any spelling of the same parameter.
  const canonical = (key: string): string => findParameter(chooseModel([key]), key) ?? key.toLowerCase();
  const document = readDocument(decodeText(source, fileName, MAX_STUDY_BYTES), fileName, canonical);
  const sections = readRecord(document, STUDY, findings, (key) =>
    findParameter(chooseModel(keysOf([document])), key) ? ' A parameter goes under base or grid, indented.' : undefined,
  );
  const names = keysOf([sections.base, ...itemsOf(sections.cases), sections.grid]);
  return { catalogue: chooseModel([...names, ...namesIn(set)]), sections, options: { ...options, fileName }, findings };
}

export function openStudy(model: Model, { sections, options, findings }: WrittenStudy): Unread<ParsedStudy> {
  const { fileName, set = [], findInput } = options;
  const mistakes = findings.errors.length;
  const loader = createInputLoader(model, findInput, findings);
  const { inputs, resolve, blobs } = loader;
  const scope = { catalogue: model, resolve, findings };
  const overrides = readSetOptions(model, set, findings);
  const draft: Draft = {
    base: resolved(overridden(readBase(model, sections.base, findings), overrides), resolve),
    cases: readCases(sections.cases, scope),
    axes: readAxes(sections.grid, scope),
    inputs,
    source: fileName,
  };
  const grid = gridOf(model, draft);
  const aboutValues = findings.warnings.map(cautionOf);

  return unread(loader, grid, () => {
    const sound = findings.errors.length === mistakes;
    checkRoles(draft, overrides, findings);
    if (rowCount(grid) > MAX_SCENARIOS) {
      const [count, limit] = [rowCount(grid), MAX_SCENARIOS].map((each) => each.toLocaleString('en'));
      const message = `The study has ${count} scenarios, and the limit is ${limit}. Thin out an axis.`;
      refuse(findings, draft.axes[0]!.place, message);
    }
    if (sound) model.check(draft, findings);

    const subject = { model, grid: sound ? grid : null, findings };
    const name = readText(sections.name, 'name', findings, parseStudyName) ?? nameOfFile(fileName, findings);
    const study: Study = {
      name,
      title: plainLine(readProse(sections.title, 'title', findings) ?? name),
      description: readProse(sections.description, 'description', findings) ?? '',
      ...grid,
      expect: itemsOf(sections.expect).flatMap((item) => readExpectation(item, subject) ?? []),
      schedule: readSchedule(sections.schedule, findings),
      report: readReport(sections.report, subject),
    };
    const expectLines = itemsOf(sections.expect).map(({ place }) => place.line!);
    const cautions = [...new Set([...aboutValues, ...loader.cautions])];
    return { study, blobs, expectLines, warnings: conclude(findings), cautions };
  });
}

/** A study's `base` alone, as the start of one scenario, and the parameters that its cases and grid vary. */
export function readStudyBase(
  chooseModel: ChooseModel,
  source: FileContent,
  options: StudyOptions,
  findings: Findings,
): { model: Catalogue; base: Assignment[]; varied: string[] } {
  const { catalogue: model, sections } = readStudy(chooseModel, source, options, findings);
  const varied = keysOf([...itemsOf(sections.cases), sections.grid]).flatMap((key) => findParameter(model, key) ?? []);
  return { model, base: readBase(model, sections.base, findings), varied: [...new Set(varied)] };
}

function keysOf(nodes: readonly (StudyNode | undefined)[]): string[] {
  return nodes.flatMap((node) => (node?.kind === 'map' ? node.entries.map(({ key }) => key.text) : []));
}

/** A parameter is swept by the grid, set by the cases or overridden by `--set`: never two of these. */
function checkRoles({ cases, axes }: Draft, overrides: Draft['base'], findings: Findings): void {
  const inCases = new Map(
    cases.flatMap(({ assignments }) => assignments.map((each) => [each.name, each] as const)).reverse(),
  );
  for (const { name, place } of axes) {
    const other = inCases.get(name);
    if (other)
      refuse(findings, place, `${name} is in both grid and a case (line ${other.place.line}). Keep one of them.`);
  }
  for (const { name, place } of overrides) {
    const role = axes.some((axis) => axis.name === name) ? 'an axis of the grid' : inCases.has(name) && 'set by a case';
    if (role) refuse(findings, place, `${name} is ${role}, and --set changes only base. Change it in the study file.`);
  }
}

function readSchedule(node: StudyNode | undefined, findings: Findings): Schedule | null {
  // A bare cron line is best answered with the form that is needed.
  const asMap: StudyNode | undefined = node && node.kind !== 'map' ? { ...node, kind: 'map', entries: [] } : node;
  const record = readRecord(asMap, SCHEDULE, findings);
  const cron = readText(record.cron, 'cron', findings, parseCron);
  const timezone = readText(record.timezone, 'timezone', findings, parseTimezone) ?? 'UTC';
  return cron === undefined ? null : { cron, timezone };
}
