import { catalogueOf } from '../../engine/catalogues.ts';
import { valuesOf } from '../../engine/study/grid.ts';
import type { KeyName, Study } from '../../engine/study/study.ts';
import { varyingDimensions } from '../report/reference.ts';
import type { Report } from '../report/report.ts';
import { byShare } from '../report/variance.ts';
import { labelsOf } from '../wording/labels.ts';
import { capitalised, listed, wholePercent } from '../wording/phrases.ts';

/** A claim, and what stands behind it. */
export interface Finding {
  readonly lead: string;
  readonly detail: string;
}

export interface KeyFigure {
  readonly label: string;
  readonly value: string;
  readonly unit?: string;
  readonly note?: string;
}

/** Otherwise the study is of one scenario, which needs no name. */
export function hasReference({ reference }: Report): boolean {
  return Object.keys(reference.keys).length > 0;
}

/** Ends a claim about the reference scenario. */
export function ofReference(report: Report): string {
  return hasReference(report) ? ' in the reference scenario.' : '.';
}

export function whatMatters(study: Study, { summary, reach }: Report): Finding | null {
  const { catalogue, nounOf } = labelsOf(catalogueOf(study));
  const varying = varyingDimensions(study);
  if (varying.length === 0) return null;
  if (varying.length === 1) {
    const lead = `Only ${subjectOf(study, varying[0]!.name)} varies,`;
    return { lead, detail: 'so this study cannot say which parameter matters most.' };
  }
  const [first, second] = [reach, catalogue.goals.throughput].flatMap((metric) => {
    const { name } = byShare(varying, summary[metric])[0]!;
    const share = summary[metric]!.shares[name];
    return share ? [{ subject: subjectOf(study, name), metric: nounOf(metric), share: wholePercent(share) }] : [];
  });
  if (!first) return null;
  const most = `${capitalised(first.subject)} matters most`;
  if (!second)
    return { lead: `${most} to the ${first.metric}.`, detail: `By itself it explains ${first.share} of the variance.` };
  if (second.subject === first.subject) {
    const shares = `${first.share} of the variance in ${first.metric}, and ${second.share} of the variance in ${second.metric}`;
    return { lead: `${most}.`, detail: `By itself it explains ${shares}.` };
  }
  return {
    lead: `${most} to the ${first.metric}, and ${second.subject} to the ${second.metric}.`,
    detail: `By themselves they explain ${first.share} and ${second.share} of the variance.`,
  };
}

/** `power`, `the rate table`, or for the cases what they vary: `the choice of frequency and breakpoint`. */
function subjectOf(study: Study, name: KeyName): string {
  const { catalogue, nounOf } = labelsOf(catalogueOf(study));
  const parameter = catalogue.parameters[name];
  if (parameter?.unit || parameter?.range) return nounOf(name);
  // The verb that follows is singular.
  if (parameter) return `the ${/[^s]s$/.test(nounOf(name)) ? 'choice of ' : ''}${nounOf(name)}`;
  const isOnAxis = (each: string): boolean => study.axes.some((axis) => axis.name === each);
  const varied = Object.keys(catalogue.parameters).filter(
    (each) => !isOnAxis(each) && valuesOf(catalogue, study, each).length > 1,
  );
  return `the choice of ${varied.length > 3 ? 'case' : listed(varied.map(nounOf))}`;
}
