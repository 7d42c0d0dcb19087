import type { Scenario } from '../../../engine/paper/catalogue/scenario.ts';
import { html } from '../../charts/pen.ts';
import { exhibitElement, exhibitsElement } from '../../exhibits/elements.ts';
import { spacingFinding, uplinkFinding } from '../../paper/scenario-findings.ts';
import { byId } from '../elements.ts';
import { SIDES } from '../fields.ts';
import type { Drawings } from '../model.ts';
import { budgetTable, positionIn, positionsOf } from './budget.ts';
import type { PaperEvaluation } from './evaluation.ts';
import { resultExhibits } from './exhibits.ts';

/** The charts, and the link budget at a place that the reader chooses. */
export function paperDrawings(onPlace: () => void): Drawings<PaperEvaluation> {
  const [field, slider] = [byId<HTMLInputElement>('at'), byId<HTMLInputElement>('at-slider')];
  let scenarios: readonly Scenario[] = [];
  let at: number | undefined;
  /** The title of the positions that `at` is one of. A link's place has none until its scenario is shown. */
  let measure: string | undefined;

  function showBudget(isTyping = false): void {
    const positions = positionsOf(scenarios[0]!);
    const { title, min, max, step } = positions;
    // Metres from a site are no km of a listed road.
    at = at === undefined || title !== (measure ?? title) ? undefined : positionIn(positions, at);
    measure = title;
    const value = positionIn(positions, at);
    byId('at-label').textContent = title;
    Object.assign(slider, { min, max, step, value });
    Object.assign(field, { min, max }, isTyping ? {} : { value });
    byId('budget').replaceChildren(exhibitElement(budgetTable(scenarios, at), document));
  }

  for (const control of [field, slider]) {
    control.addEventListener('input', () => {
      if (Number.isFinite(control.valueAsNumber)) at = control.valueAsNumber;
      showBudget(control === field);
    });
    // Browsers limit how often a page may change its address, so that waits for the end of a drag.
    control.addEventListener('change', () => {
      showBudget();
      onPlace();
    });
  }

  return {
    show(shown) {
      const evaluations = shown.map(({ evaluation }) => evaluation);
      scenarios = evaluations.map(({ scenario }) => scenario);
      byId('lead').replaceChildren(...leadParagraphs(evaluations));
      byId('figures').replaceChildren(exhibitsElement(resultExhibits(evaluations), document));
      showBudget();
      onPlace();
    },
    place: {
      get: () => at,
      set(place) {
        [at, measure] = [place, undefined];
      },
    },
  };
}

/** The answer in words, once some scenario has the uplink. */
function leadParagraphs(evaluations: readonly PaperEvaluation[]): HTMLElement[] {
  if (evaluations.every(({ view }) => !view.bothLinks)) {
    return [
      html(
        'p',
        { className: 'note' },
        'This is the downlink alone. Set an uplink target to see which link is the limit.',
      ),
    ];
  }
  return evaluations.flatMap(({ metrics, view }, side) => {
    const finding = view.road ? uplinkFinding(metrics, view) : spacingFinding(metrics);
    const whose = evaluations.length > 1 ? `${SIDES[side]}: ` : '';
    return finding ? [html('p', {}, html('strong', {}, whose + finding.lead), ` ${finding.detail}`)] : [];
  });
}
