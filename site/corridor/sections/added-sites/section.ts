import { greatest, groups, sum } from 'd3-array';
import { fileOf } from '../../../../engine/corridor/catalogue/files.ts';
import { type Figure, numberColumns, type Table } from '../../../exhibits/exhibit.ts';
import { settingsFinder } from '../../../report/reference.ts';
import { NO_VALUE, significant } from '../../../wording/numbers.ts';
import { counted } from '../../../wording/phrases.ts';
import { furtherMap } from '../../map/figure.ts';
import { type CorridorPage, type CorridorSection, type MappedScenario, viewIn } from '../../report.ts';
import { changesFrom } from '../../scenarios.ts';
import { coverageText, kmText, shareText } from '../../wording.ts';

/** The reference scenario with one list of added cells, or with none. */
interface Build {
  readonly scenario: MappedScenario;
  readonly path: string;
  readonly siteCount: number;
  /** Null unless every site has one. */
  readonly cost: number | null;
}

/** The road before and after the sites of `addedCells` are built, with what they cost. */
export const ADDED_SITES: CorridorSection = {
  render(page) {
    const builds = buildsOf(page);
    const before = builds.find(({ path }) => path === 'none');
    const others = builds.filter((build) => build !== before);
    const after = greatest(others, ({ scenario }) => scenario.view.metrics.servedShare ?? 0);
    if (!before || !after) return null;
    const [from, to] = [before, after].map(({ scenario }) => shareText(scenario.view.metrics.servedShare));
    const price = after.cost === null ? '' : `, at a cost of ${costText(after.cost)}`;
    return {
      id: 'added-sites',
      short: 'Before and after',
      heading: 'Before and after the added sites',
      intro: `With the ${counted(after.siteCount, 'site')} of ${after.path}${price}, coverage goes from ${from} to ${to}.`,
      exhibits: [mapOf('Before', before, page), mapOf('After', after, page), costTable(before, others, page)],
    };
  },
};

function buildsOf({ study, report }: CorridorPage): Build[] {
  const { scenarios } = report.corridor;
  const settingsAt = settingsFinder(study);
  const reference = settingsAt(scenarios[0]!.keys);
  return scenarios.flatMap((scenario) => {
    const settings = settingsAt(scenario.keys);
    const changed = [changesFrom(reference, settings), changesFrom(settings, reference)].flatMap(Object.keys);
    if (changed.some((name) => name !== 'addedCells')) return [];
    const path = String(settings.addedCells ?? 'none');
    const cells = path === 'none' ? [] : fileOf(study.inputs, 'addedCells', path).cells;
    const costs = groups(cells, ({ site }) => site).map(([, [first]]) => first!.cost);
    return [{ scenario, path, siteCount: costs.length, cost: costs.includes(undefined) ? null : sum(costs) }];
  });
}

function mapOf(title: string, { scenario }: Build, { report }: CorridorPage): Figure {
  const view = viewIn(report.corridor, scenario);
  const { chart } = furtherMap({ view, hillshade: null, credit: '' });
  return { title, caption: coverageText(view), chart: { ...chart, label: `${title}. ${chart.label}` } };
}

function costTable(before: Build, builds: readonly Build[], page: CorridorPage): Table {
  const heads = ['Sites', 'Cost', page.titleOf('servedShare'), 'Length gained', 'Cost for each km gained'];
  const isUncosted = builds.some(({ cost }) => cost === null);
  return {
    title: 'What the added sites cost, and what they give',
    caption: isUncosted ? 'A list has a cost when each site has one in its cost column.' : '',
    stacked: true,
    columns: [{ head: page.titleOf('addedCells') }, ...numberColumns(...heads)],
    rows: [before, ...builds].map(({ scenario: { view }, path, siteCount, cost }) => {
      const gainedKm = before.scenario.view.metrics.unservedKm! - view.metrics.unservedKm!;
      return [
        { text: path, className: 'phrase' },
        String(siteCount),
        cost === null ? NO_VALUE : costText(cost),
        page.metricNumber('servedShare', view.metrics.servedShare),
        path === 'none' ? NO_VALUE : kmText(gainedKm),
        cost === null || gainedKm <= 0 ? NO_VALUE : significant(cost / gainedKm),
      ];
    }),
  };
}

function costText(cost: number): string {
  return significant(cost, 10);
}
