import { sort } from 'd3-array';
import { type RoadView, roadView } from '../../../../engine/paper/describe/views/road.ts';
import type { Dimension } from '../../../../engine/study/grid.ts';
import type { Grid, Where } from '../../../../engine/study/study.ts';
import type { Value } from '../../../../engine/text/parameter-spec.ts';
import { dimensionOf, settingsFinder } from '../../../report/reference.ts';
import { heldText } from '../../../slices/caption.ts';
import { choiceHref } from '../../../slices/display.ts';
import { readSlices } from '../../../slices/read-cells.ts';
import { cutOf } from '../../../slices/slice.ts';
import { significant } from '../../../wording/numbers.ts';
import { paragraph } from '../../../wording/phrases.ts';
import { PAPER_LABELS } from '../../labels.ts';
import { inputsOf, type PaperSection, scenarioWith } from '../../report.ts';
import { gapTables } from '../road/gaps.ts';
import { layoutExhibits } from './figures.ts';

/** A listed road, in the scenario that differs from the reference one in one value. */
interface LayoutView {
  readonly changed: Where;
  readonly road: RoadView;
}

const MOST_LAYOUTS = 10;

/** The values of the `road` axis, or else the cases, that give a listed road. */
function layoutsOf(study: Grid, keys: Where): Dimension | undefined {
  const dimension = dimensionOf(study, 'road');
  if (!dimension || Object.keys(inputsOf(study).road).length === 0) return undefined;
  const settingsOf = settingsFinder(study);
  const isListed = (value: Value): boolean =>
    (settingsOf({ ...keys, [dimension.name]: value }).road ?? 'regular') !== 'regular';
  return { ...dimension, values: dimension.values.filter(isListed) };
}

/** Of too many layouts, it keeps the reference scenario's and the best of the others. */
export const LAYOUTS: PaperSection<LayoutView[]> = {
  key: 'layouts',

  async collect({ study, reference: { keys, view }, rows }) {
    const layouts = layoutsOf(study, keys);
    if (!layouts) return [];
    const { name, values } = layouts;
    const [slice] = await readSlices(rows, [cutOf(['longestGapM', 'meanRateMbps'], keys, [layouts, Infinity])]);
    const { longestGapM, meanRateMbps } = slice!.values;
    const ranked = sort(
      values.keys(),
      (at) => values[at] !== keys[name],
      (at) => longestGapM![at],
      (at) => -meanRateMbps![at]!,
    );
    const best = new Set(ranked.slice(0, MOST_LAYOUTS));
    return values
      .filter((_, at) => best.has(at))
      .map((value) => ({
        changed: { [name]: value },
        road: value === keys[name] ? view.road! : roadView(scenarioWith(study, { ...keys, [name]: value })),
      }));
  },

  render({ study, report: { reference }, open }, views) {
    const named = views.map(({ changed, road }) => ({
      label: String(Object.values(changed)[0]),
      href: open({ ...reference.keys, ...changed }),
      isReference: Object.entries(changed).every(([name, value]) => reference.keys[name] === value),
      road,
    }));
    const others = named.filter(({ isReference }) => !isReference);
    const through = Object.fromEntries(
      Object.entries(reference.keys).filter(([name]) => !(name in (views[0]?.changed ?? {}))),
    );
    const gaps = others.flatMap(({ label, road }) =>
      gapTables(road).map((table) => ({ ...table, title: `${table.title}: ${label}` })),
    );
    const all = layoutsOf(study, reference.keys);
    const isPart = all !== undefined && views.length < all.values.length;
    // An older report has fewer, and not the best.
    const which =
      views.length === MOST_LAYOUTS ? ': the reference scenario’s, and those whose longest gap is shortest' : '';
    const part = isPart && `Shows ${views.length} of the ${significant(all.values.length)} layouts${which}.`;
    const href = isPart && choiceHref({ metric: 'longestGapM', rows: all.name, columns: null, through });
    return {
      id: 'layouts',
      short: 'Layouts',
      heading: 'Layouts side by side',
      intro: paragraph(heldText(through, PAPER_LABELS), part),
      link: href ? { text: 'Compare them all', href } : undefined,
      exhibits: others.length > 0 ? layoutExhibits(named) : [],
      more: { summary: 'The gaps of the other layouts', exhibits: gaps },
    };
  },
};
