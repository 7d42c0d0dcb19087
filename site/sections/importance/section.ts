import { barX, text } from '@observablehq/plot';
import { textWidth } from '../../charts/chart.ts';
import { INK, seriesColour } from '../../charts/palette.ts';
import type { Figure } from '../../exhibits/exhibit.ts';
import { varyingDimensions } from '../../report/reference.ts';
import { byShare, type MetricDigest } from '../../report/variance.ts';
import type { Labels } from '../../wording/labels.ts';
import { significant } from '../../wording/numbers.ts';
import { counted, wholePercent } from '../../wording/phrases.ts';
import type { Section, StudyPage } from '../section.ts';

/** Each dimension's own share of the variance, for the goals and for `others`. */
export function importanceSection(others: readonly string[] = []): Section {
  return {
    render: (page) => ({
      id: 'importance',
      short: 'What matters',
      heading: 'Which parameters matter',
      intro:
        'Each parameter’s own share of the variance, over the values that this study gives it. The remainder is what they do only in combination. A result of 0 counts like any other; a scenario with no result is left out.',
      exhibits: [page.report.reach, page.catalogue.goals.throughput, ...others]
        .filter((metric) => page.report.summary[metric]?.count && varyingDimensions(page.study).length > 1)
        .map((metric) => importanceFigure(metric, page)),
    }),
  };
}

function importanceFigure(metric: string, page: StudyPage): Figure {
  const digest = page.report.summary[metric]!;
  const ranked = byShare(varyingDimensions(page.study), digest);
  const bars = [
    ...ranked.map(({ name }) => ({ label: page.labelOf(name), share: digest.shares[name]!, colour: seriesColour(0) })),
    { label: 'Remainder', share: digest.remainder, colour: seriesColour(7) },
  ];
  const texts = bars.map(({ share }) => wholePercent(share));
  const title = `What moves the ${page.nounOf(metric)}`;
  return {
    title,
    caption: captionOf(metric, digest, page),
    chart: {
      label: `${title}: ${bars.map(({ label }, at) => `${label} ${texts[at]}`).join(', ')}.`,
      plot: () => ({
        height: 26 * bars.length + 8,
        marginTop: 6,
        marginBottom: 2,
        marginRight: 44,
        marginLeft: 10 + Math.max(...bars.map(({ label }) => textWidth(label))),
        x: { domain: [0, 1], axis: null },
        y: { domain: bars.map(({ label }) => label), label: null, padding: 0.35 },
        marks: [
          barX(bars, { y: 'label', x: 'share', fill: 'colour' }),
          text(bars, { y: 'label', x: 'share', text: texts, textAnchor: 'start', dx: 6, fill: INK }),
        ],
      }),
    },
  };
}

function captionOf(metric: string, { count, nulls, min, max }: MetricDigest, { metricText }: Labels): string {
  const leftOut =
    nulls > 0 ? ` It has no value in ${significant(nulls)} more, which are left out, so shares can overlap.` : '';
  if (min === max) return `Nothing does: it is ${metricText(metric, min)} throughout.${leftOut}`;
  return `Share of its variance over ${counted(count, 'scenario')}.${leftOut}`;
}
