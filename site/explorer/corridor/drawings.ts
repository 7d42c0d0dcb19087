import { html } from '../../charts/pen.ts';
import { selectField } from '../../corridor/live/controls.ts';
import { CorridorViewer } from '../../corridor/live/viewer.ts';
import { gapsTable } from '../../corridor/sections/gaps/section.ts';
import { sitesByLoss, sitesTable } from '../../corridor/sections/sites/section.ts';
import { ribbonsChart } from '../../corridor/strips/ribbons.ts';
import { exhibitsElement } from '../../exhibits/elements.ts';
import type { Exhibit } from '../../exhibits/exhibit.ts';
import { byId } from '../elements.ts';
import { SIDES } from '../fields.ts';
import type { Drawings } from '../model.ts';
import type { CorridorEvaluation } from './evaluation.ts';

const MOST_SITES = 40;

/** The map and the strips of a corridor's page, with its gaps and sites. Of two scenarios, the reader picks one. */
export function corridorDrawings(): Drawings<CorridorEvaluation> {
  const viewer = new CorridorViewer();
  const [above, below] = [html('div', {}), html('div', {})];
  let evaluations: readonly CorridorEvaluation[] = [];
  let hillshade: CorridorEvaluation['hillshade'] = null;
  const choice = selectField('Scenario', SIDES, draw);
  const menu = choice.querySelector('select')!;
  viewer.controls.prepend(choice);
  byId('figures').append(above, viewer.element, below);

  function draw(side: number): void {
    const { view, credit, hillshade: own } = evaluations[side]!;
    const name = evaluations.length > 1 ? SIDES[side]! : '';
    // The map keeps its ground for as long as it is given the same one.
    if (own?.image !== hillshade?.image) hillshade = own;
    viewer.show({ view, hillshade, credit, scenario: name && `Scenario ${name}.` });
    const tables = tablesOf(evaluations[side]!).map((each) => ({ ...each, title: (name && `${name}: `) + each.title }));
    below.replaceChildren(exhibitsElement(tables, document));
  }

  return {
    show(shown) {
      // B is the scenario that a reader changes, so a comparison starts on it.
      if (shown.length !== evaluations.length) menu.selectedIndex = shown.length - 1;
      evaluations = shown.map(({ evaluation }) => evaluation);
      choice.hidden = shown.length < 2;
      above.replaceChildren(shown.length < 2 ? '' : exhibitsElement([comparison(evaluations)], document));
      draw(menu.selectedIndex);
    },
  };
}

function comparison(evaluations: readonly CorridorEvaluation[]): Exhibit {
  const ribbons = evaluations.map(({ view }, side) => ({ label: SIDES[side]!, view }));
  return { title: 'Gaps in each scenario', chart: ribbonsChart(ribbons) };
}

function tablesOf({ view }: CorridorEvaluation): Exhibit[] {
  const sites = sitesByLoss(view.sites);
  const title =
    sites.length > MOST_SITES ? `The ${MOST_SITES} sites whose loss costs most` : 'Sites that serve the road';
  return [gapsTable(view), sitesTable(title, sites.slice(0, MOST_SITES))].filter(({ rows }) => rows.length > 0);
}
