import { type Exhibit, type Figure, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { significant } from '../../../wording/numbers.ts';
import { paragraph } from '../../../wording/phrases.ts';
import { type CorridorPage, type CorridorSection, type MappedScenario, viewIn } from '../../report.ts';
import { scenarioName } from '../../scenarios.ts';
import { ribbonsChart } from '../../strips/ribbons.ts';
import { kmText } from '../../wording.ts';

const METRICS = ['servedShare', 'unservedKm', 'gapCount', 'longestGapM', 'meanRateMbps'] as const;

/** The layouts, and the best and the worst rows, one above another. */
export const COMPARISON: CorridorSection = {
  render(page) {
    const { scenarios, layoutCount } = page.report.corridor;
    const shown = scenarios.filter(({ roles }) => roles.includes('layout')).length;
    const some =
      shown < layoutCount
        ? ` Of its ${significant(layoutCount)} other layouts, these are the ${shown - 1} best and the worst.`
        : '';
    return {
      id: 'layouts',
      short: layoutCount > 0 ? 'Layouts' : 'Scenarios',
      heading: layoutCount > 0 ? 'Layouts and scenarios side by side' : 'Scenarios side by side',
      intro: `Each is named by what it changes from the reference scenario.${some}`,
      exhibits: scenarios.length > 1 ? [ribbons('Gaps in each scenario', scenarios, page), comparisonTable(page)] : [],
    };
  },
};

/** The answer at a glance: the reference scenario's gaps, over those of the scenario that mends the most. */
export function atAGlance(page: CorridorPage): Exhibit[] {
  const { scenarios } = page.report.corridor;
  const shown = scenarios.filter(({ roles }) => roles.some((role) => ['reference', 'nearest', 'best'].includes(role)));
  return [ribbons('Where the gaps are', shown, page)];
}

function ribbons(title: string, scenarios: readonly MappedScenario[], page: CorridorPage): Figure {
  const { corridor } = page.report;
  const rows = scenarios.map((scenario) => {
    const view = viewIn(corridor, scenario);
    const isNumbered = scenario === corridor.scenarios[0] && view.gaps.length > 0;
    return { label: scenarioName(corridor, scenario, page), view, isNumbered };
  });
  return { title, chart: ribbonsChart(rows) };
}

function comparisonTable(page: CorridorPage): Table {
  const { corridor } = page.report;
  const views = corridor.scenarios.map((scenario) => viewIn(corridor, scenario));
  const lengths = views.map(({ road }) => kmText(road.toKm - road.fromKm));
  const lengthsDiffer = new Set(lengths).size > 1;
  return {
    title: 'The same scenarios in figures',
    caption: lengthsDiffer ? 'Their routes differ in length, so their gaps do not compare.' : '',
    stacked: true,
    columns: [{ head: 'Scenario' }, ...numberColumns(...METRICS.map(page.titleOf))],
    rows: corridor.scenarios.map((scenario, at) => [
      {
        text: paragraph(scenarioName(corridor, scenario, page), lengthsDiffer && `(${lengths[at]})`),
        className: 'phrase',
      },
      ...METRICS.map((name) => page.metricNumber(name, scenario.view.metrics[name])),
    ]),
  };
}
