import { groups } from 'd3-array';
import { isCorrected } from '../../engine/corridor/calibration/comparison.ts';
import type { StudyFiles } from '../../engine/corridor/catalogue/files.ts';
import {
  CELL_PARAMETER_NAMES,
  type CellParameterName,
  type CorridorScenario,
} from '../../engine/corridor/catalogue/parameters.ts';
import { cellsOf } from '../../engine/corridor/cells.ts';
import { hasOwn } from '../../engine/inputs/cells/cell-list.ts';
import { namesSetBy } from '../../engine/study/grid.ts';
import type { Study } from '../../engine/study/study.ts';
import { plural } from '../../engine/text/wording.ts';
import type { Finding } from '../study/findings.ts';
import type { Presentation } from '../study/presentation.ts';
import { exactPercent, significant, withUnit } from '../wording/numbers.ts';
import { counted, listed, paragraph } from '../wording/phrases.ts';

/** What a reader must know before trusting the figures. */
export function assumed(study: Study, scenario: CorridorScenario): Finding {
  const { terrain, pathLoss, availability, powerW, siteHeightM } = scenario;
  const cells = cellsOf(scenario, study.inputs);
  const given = namesSetBy(study);
  const lacking = (name: CellParameterName): number =>
    given.includes(name) ? 0 : cells.filter(({ listed }) => !hasOwn(listed, name)).length;
  const defaults = [
    { count: cells.filter(({ pattern }) => !pattern).length, what: 'the built-in antenna pattern' },
    { count: lacking('powerW'), what: `the default power of ${withUnit(String(powerW), 'W')}` },
    { count: lacking('siteHeightM'), what: `the default height of ${withUnit(String(siteHeightM), 'm')}` },
  ].filter(({ count }) => count > 0);
  const ofCells = groups(defaults, ({ count }) => count).map(([count, same]) => {
    const who =
      count === cells.length
        ? 'Every cell has'
        : `Of ${counted(cells.length, 'cell')}, ${significant(count)} ${plural(count, 'has', 'have')}`;
    return `${who} ${listed(same.map(({ what }) => what))}.`;
  });
  const detail = paragraph(
    `The loss model is ${pathLoss}, ${isCorrected(scenario) ? 'with the study’s own corrections' : 'not calibrated to any measurement'}.`,
    terrain === 'none' && 'The ground is taken as flat.',
    ...ofCells,
    `The location probability of ${exactPercent(availability)} holds against noise. Where interference is the limit, a point that just meets its target does so about half of the time.`,
  );
  return { lead: 'This is a prediction.', detail };
}

export const valuesInCellLists: Presentation['valuesInFiles'] = ({ inputs }) => {
  const files: StudyFiles = inputs;
  const cells = [files.cells, files.addedCells]
    .flatMap((lists) => Object.values(lists ?? {}))
    .flatMap((list) => list.cells);
  const items = CELL_PARAMETER_NAMES.map((name) => ({
    name,
    values: [...new Set(cells.flatMap(({ values }) => values[name] ?? []))],
  }));
  return {
    heading: 'Set in the cell list',
    items: items.filter(({ values }) => values.length > 0),
    replaced: CELL_PARAMETER_NAMES.filter((name) => cells.length > 0 && cells.every((cell) => hasOwn(cell, name))),
  };
};
