import { paragraph } from '../../../wording/phrases.ts';
import { settingsText } from '../../labels.ts';
import { type PaperSection, scenarioWith } from '../../report.ts';
import { antennaFigures } from './antenna.ts';
import { gapTables } from './gaps.ts';
import { sectorFigures } from './sector.ts';
import { roadFigures } from './strips.ts';

export const ALONG_THE_ROAD: PaperSection = {
  render({ study, report, open }) {
    const { keys, view } = report.reference;
    const settings = settingsText(keys);
    const isShielded = !view.road && scenarioWith(study, keys).rearLossDb > 0;
    const body = isShielded ? 'The two directions differ because a car’s body shields it from a site behind.' : '';
    return {
      id: 'road',
      short: 'Along the road',
      heading: 'Along the road',
      intro: paragraph(settings && `This is the reference scenario: ${settings}.`, body),
      link: { text: 'Open the scenario in the explorer', href: open(keys) },
      exhibits: [
        ...(view.sector ? sectorFigures(view.sector) : []),
        ...(view.road ? [...roadFigures(view.road), ...gapTables(view.road)] : []),
        ...(view.antenna ? antennaFigures(view.antenna) : []),
      ],
    };
  },
};
