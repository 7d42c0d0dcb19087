import type { Catalogue } from '../../engine/study/catalogue.ts';
import type { Blobs } from '../../engine/study/input-kind.ts';
import type { OpenModel } from '../../engine/study/model.ts';
import type { Study } from '../../engine/study/study.ts';
import type { FrontPoint } from '../../engine/study/summary.ts';
import type { Exhibit } from '../exhibits/exhibit.ts';
import type { Report } from '../report/report.ts';
import type { Display } from '../slices/display.ts';
import type { StoredRows } from '../slices/read-cells.ts';
import type { Cut } from '../slices/slice.ts';
import type { Labels } from '../wording/labels.ts';

/** Publishes a download in the run's folder. */
export type SaveFile = (name: string, text: string) => Promise<void>;

/** A run whose rows are all stored, and whose report is being made. */
export interface FinishedRun<Stored extends Report = Report> extends Pick<Report, 'summary' | 'reach'> {
  readonly study: Study;
  readonly catalogue: Catalogue;
  readonly reference: Stored['reference'];
  readonly front: readonly FrontPoint[];
  readonly blobs: Blobs;
  /** What the rows were evaluated in, where that was on this thread. */
  readonly opened?: OpenModel;
  readonly rows: StoredRows;
  readonly saveFile: SaveFile;
}

/** What a section is drawn from. The report may be that of any earlier version. */
export interface StudyPage<Stored extends Report = Report> extends Display {
  readonly study: Study;
  readonly report: Stored;
  /** Leads from the page to the files that the sections saved. */
  readonly runFolder: string;
}

/** One part of a study's page: what it stores in `report.json` as a run completes, and how that is drawn. */
export interface Section<Data = unknown, Stored extends Report = Report> {
  /** The rows that it shows. They are read with those of all other sections, into `report.slices`. */
  cuts?(run: FinishedRun<Stored>): Record<string, Cut[]>;
  /** Where `report.json` keeps what `collect` gives. A run with nothing there lacks the section. */
  readonly key?: string;
  collect?(run: FinishedRun<Stored>): Data | undefined | Promise<Data | undefined>;
  /** The doubts that what it collected casts on the results. They lead the page's cautions. */
  cautions?(data: Data): readonly string[];
  /** A section that gives no content, or no exhibit, is left out. */
  render(page: StudyPage<Stored>, data: Data): SectionContent | null;
}

export interface SectionHeading {
  readonly id: string;
  /** In the list of contents. */
  readonly short: string;
  readonly heading: string;
  readonly intro?: string;
}

export interface SectionContent extends SectionHeading {
  /** Its tables or heat maps lead to the explorer. */
  readonly hasCells?: boolean;
  readonly link?: { readonly text: string; readonly href?: string };
  readonly exhibits: readonly Exhibit[];
  /** Plain JSON for the page's script, which finds it in the section. */
  readonly scriptData?: object;
  /** What only some readers want, folded away. */
  readonly more?: { readonly summary: string; readonly exhibits: readonly Exhibit[] };
}

export function renderSections(sections: readonly Section[], page: StudyPage): SectionContent[] {
  const collected: Record<string, unknown> = { ...page.report };
  return sections
    .filter(({ key }) => !key || collected[key] !== undefined)
    .flatMap((section) => section.render(page, section.key && collected[section.key]) ?? [])
    .filter(({ exhibits }) => exhibits.length > 0);
}

/** For a section on one metric, in the catalogue's words. */
export function metricHeading(id: string, metric: string, { catalogue }: Labels): SectionHeading {
  const { label, meaning } = catalogue.metrics[metric]!;
  return { id, short: label, heading: `${label} across the study`, intro: meaning };
}
