import workerSource from 'bundled:./worker.ts';
import { withOthers } from '../../../engine/catalogues.ts';
import { CORRIDOR_CATALOGUE } from '../../../engine/corridor/catalogue/catalogue.ts';
import { SERVICE_READS } from '../../../engine/corridor/catalogue/stages.ts';
import { startExplorer } from '../start.ts';
import { corridorDrawings } from './drawings.ts';

startExplorer({
  catalogue: withOthers(CORRIDOR_CATALOGUE),
  workerSource,
  keepsWork: true,
  cheapParameters: SERVICE_READS,
  subject: 'a corridor at its defaults',
  keyMetrics: ['servedShare', 'longestGapM', 'meanRateMbps', 'meanUplinkMbps'],
  invited: ['route', 'cells', 'terrain'],
  stated: ['cells'],
  drawings: corridorDrawings,
});
