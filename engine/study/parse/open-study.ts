import type { FindInput } from '../../inputs/input-file.ts';
import { decodeText, type FileContent, MAX_STUDY_BYTES } from '../../inputs/text.ts';
import { conclude, type Findings, noFindings, refuse } from '../../text/findings.ts';
import type { Problem } from '../../text/problems.ts';
import { plainLine } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import { rowCount } from '../grid.ts';
import type { Blobs } from '../input-kind.ts';
import type { Model } from '../model.ts';
import type { Grid, Schedule, Study } from '../study.ts';
import { type Assignment, namesIn, overridden, readSetOptions } from './assignments.ts';
import { readDocument, type StudyNode } from './document.ts';
import { type Draft, gridOf } from './draft.ts';
import { readAxes, readBase, readCases } from './grid-sections.ts';
import { createInputLoader, type InputLoader, resolved } from './input-files.ts';
import { findParameter } from './names.ts';
import { itemsOf, readProse, readRecord, readText } from './nodes.ts';
import { readExpectations, readReport } from './requests.ts';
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
}

type Sections = Partial<Record<keyof typeof STUDY.keys, StudyNode>>;

/** The model of a study that sets these parameters. */
export type ChooseModel<Chosen = Model> = (names: readonly string[]) => Chosen;

/** A study whose input files are still to be read. */
export interface OpenStudy {
  readonly loader: InputLoader;
  readonly grid: Grid;
  /** Throws an `InputError` with every mistake in the study and in its input files. */
  readonly finish: () => ParsedStudy;
}

export function openStudy(chooseModel: ChooseModel, source: FileContent, options: StudyOptions = {}): OpenStudy {
  const { model, open } = readStudy(chooseModel, source, options);
  return open(model);
}

/** Reads a study far enough to choose its model, which the caller can then load. */
export function readStudy<Chosen extends Catalogue>(
  chooseModel: ChooseModel<Chosen>,
  source: FileContent,
  { fileName = 'study', set = [], findInput }: StudyOptions,
): { model: Chosen; open: (model: Model) => OpenStudy } {
  const findings = noFindings();
  const { model, sections } = readSections(chooseModel, source, { fileName, set }, findings);
  return { model, open: (loaded) => openSections(loaded, sections, { fileName, set, findInput }, findings) };
}

function openSections(
  model: Model,
  sections: Sections,
  { fileName, set, findInput }: { fileName: string; set: readonly string[]; findInput?: FindInput },
  findings: Findings,
): OpenStudy {
  const mistakes = findings.errors.length;
  const loader = createInputLoader(model, findInput, findings);
  const { inputs, resolve, blobs } = loader;
  const overrides = readSetOptions(model, set, findings);
  const draft: Draft = {
    base: resolved(overridden(readBase(model, sections.base, findings), overrides), resolve),
    cases: readCases(model, sections.cases, resolve, findings),
    axes: readAxes(model, sections.grid, resolve, findings),
    inputs,
    source: fileName,
  };
  const grid = gridOf(model, draft);

  function finish(): ParsedStudy {
    const sound = findings.errors.length === mistakes;
    checkRoles(draft, overrides, findings);
    if (rowCount(grid) > MAX_SCENARIOS) {
      const [count, limit] = [rowCount(grid), MAX_SCENARIOS].map((each) => each.toLocaleString('en'));
      const message = `The study has ${count} scenarios, and the limit is ${limit}. Thin out an axis.`;
      refuse(findings, draft.axes[0]!.place, message);
    }
    if (sound) model.check(draft, findings);

    const name = readText(sections.name, 'name', findings, parseStudyName) ?? nameOfFile(fileName, findings);
    const study: Study = {
      name,
      title: plainLine(readProse(sections.title, 'title', findings) ?? name),
      description: readProse(sections.description, 'description', findings) ?? '',
      ...grid,
      expect: readExpectations(model, sections.expect, sound ? grid : null, findings),
      schedule: readSchedule(sections.schedule, findings),
      report: readReport(model, sections.report, sound ? grid : null, findings),
    };
    const expectLines = itemsOf(sections.expect).map(({ place }) => place.line!);
    return { study, blobs, expectLines, warnings: conclude(findings) };
  }
  return { loader, grid, finish };
}

/** A study's `base` alone, as the start of one scenario, and the parameters that its cases and grid vary. */
export function readStudyBase(
  chooseModel: ChooseModel<Catalogue>,
  source: FileContent,
  options: { fileName: string; set: readonly string[] },
  findings: Findings,
): { model: Catalogue; base: Assignment[]; varied: string[] } {
  const { model, sections } = readSections(chooseModel, source, options, findings);
  const varied = new Set(
    keysOf([...itemsOf(sections.cases), sections.grid]).flatMap((key) => findParameter(model, key) ?? []),
  );
  return { model, base: readBase(model, sections.base, findings), varied: [...varied] };
}

function keysOf(nodes: readonly (StudyNode | undefined)[]): string[] {
  return nodes.flatMap((node) => (node?.kind === 'map' ? node.entries.map(({ key }) => key.text) : []));
}

function readSections<Chosen extends Catalogue>(
  chooseModel: ChooseModel<Chosen>,
  source: FileContent,
  { fileName, set }: { fileName: string; set: readonly string[] },
  findings: Findings,
): { model: Chosen; sections: Sections } {
  // A merged map's key gives way to any spelling of the same parameter.
  const canonical = (key: string): string => findParameter(chooseModel([key]), key) ?? key.toLowerCase();
  const document = readDocument(decodeText(source, fileName, MAX_STUDY_BYTES), fileName, canonical);
  const sections = readRecord(document, STUDY, findings, (key) =>
    findParameter(chooseModel(keysOf([document])), key) ? ' A parameter goes under base or grid, indented.' : undefined,
  );
  const names = keysOf([sections.base, ...itemsOf(sections.cases), sections.grid]);
  return { model: chooseModel([...names, ...namesIn(set)]), sections };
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
  const record = readRecord(
    node && node.kind !== 'map' ? { kind: 'map', place: node.place, entries: [] } : node,
    SCHEDULE,
    findings,
  );
  const cron = readText(record.cron, 'cron', findings, parseCron);
  const timezone = readText(record.timezone, 'timezone', findings, parseTimezone) ?? 'UTC';
  return cron === undefined ? null : { cron, timezone };
}
