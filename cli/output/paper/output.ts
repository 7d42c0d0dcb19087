import { scenarioAt } from '../../../engine/paper/catalogue/scenario.ts';
import { evaluationOf } from '../../../engine/paper/describe/evaluation.ts';
import { profileOf } from '../../../engine/paper/describe/profile.ts';
import { PAPER } from '../../../engine/paper/model.ts';
import { InputError } from '../../../engine/text/problems.ts';
import { warnOfExtension } from '../../files/output-names.ts';
import type { ModelOutput } from '../model-output.ts';
import { gapsCsv } from './gaps.ts';
import { pointText } from './point.ts';
import { printedRow, profileCsv, profileTable } from './profile.ts';

export const OUTPUT: ModelOutput = {
  model: PAPER,
  formats: ['csv'],

  gapsFormat(path, grid) {
    if (scenarioAt(grid, 0).road === 'regular') {
      throw new InputError('--gaps needs a listed road, such as --set road=sites.csv, or a route.');
    }
    if (/^-?$|\.(?:xlsx?|ods|json)$/i.test(path)) {
      throw new InputError('--gaps takes the name of a CSV file, such as gaps.csv.');
    }
    warnOfExtension(path, 'csv');
    return 'csv';
  },

  async point({ grid }) {
    const scenario = scenarioAt(grid, 0);
    const evaluation = evaluationOf(scenario);
    return {
      results: evaluation,
      text: () => pointText(evaluation, scenario),
      gapsFile: () => [gapsCsv(evaluation.gaps!, scenario)],
    };
  },

  async profile({ grid }, request) {
    const rows = profileOf(scenarioAt(grid, 0), request);
    return { rows: rows.map(printedRow), table: () => profileTable(rows), file: () => [profileCsv(rows)] };
  },
};
