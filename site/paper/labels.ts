import { PAPER_CATALOGUE } from '../../engine/paper/catalogue/catalogue.ts';
import { labelsOf } from '../wording/labels.ts';

export const PAPER_LABELS = labelsOf(PAPER_CATALOGUE);

export const { labelOf, titleOf, nounOf, metricNumber, metricText, metricSpan, valueText, settingsText } = PAPER_LABELS;
