import type { KeyName, Study } from '../../engine/study/study.ts';
import type { Value } from '../../engine/text/parameter-spec.ts';
import type { Chart } from '../charts/chart.ts';
import type { Exhibit } from '../exhibits/exhibit.ts';
import type { Report } from '../report/report.ts';
import type { Section, StudyPage } from '../sections/section.ts';
import type { Finding, KeyFigure } from './findings.ts';

export interface NamedValues {
  readonly name: KeyName;
  readonly values: readonly Value[];
}

/** At the foot of a page that names no model of its own. */
export const GENERAL_COLOPHON = 'Roadcell’s figures are predictions, not measurements.';

/** What the pages say and show of one model's studies. */
export interface Presentation<Stored extends Report = Report> {
  /** Begins a page's description for search engines. */
  readonly subject: string;
  /** At the foot of a page. */
  readonly colophon: string;
  /** Parameters that are off by default. A study that turns one on is about it, so its reference scenario has it on. */
  readonly switches: readonly string[];
  keyFigures(study: Study, report: Stored): KeyFigure[];
  /** Between the key figures and the findings. */
  leadExhibits?(page: StudyPage<Stored>): Exhibit[];
  findings(study: Study, report: Stored): Finding[];
  /** Stands beside the study on the index. */
  thumbnail?(report: Stored): Chart | undefined;
  /** The name of the page's browser script, if it needs more than `study`. */
  readonly script?: string;
  /** In reading order. */
  sections(reach: string): readonly Section<unknown, Stored>[];
  /** What the model itself assumes, as HTML. `root` leads to the store's root. */
  premises?(root: string, study: Study): string;
  /** Values that input files set, and the parameters that they leave unused. */
  valuesInFiles?(study: Study): { heading: string; items: NamedValues[]; replaced: readonly string[] };
  /** What the history watches beside the goals: metrics, and other findings by their labels. */
  readonly watched?: { readonly metrics: readonly string[]; findings(report: Stored): Record<string, string> };
}
