import { describeProblem } from '../../engine/text/problems.ts';
import { refuseInputAsOutput } from '../files/output-names.ts';
import { readScenario, type ScenarioOptions } from '../files/read-scenario.ts';
import { writeText } from '../files/write-output.ts';

interface PointOptions extends ScenarioOptions {
  readonly json?: boolean;
  readonly gaps?: string;
}

export default async function point({ json, gaps: gapsPath, ...options }: PointOptions): Promise<void> {
  const scenario = await readScenario(options);
  const { output } = scenario;
  const gaps = gapsPath === undefined ? null : { path: gapsPath, format: output.gapsFormat(gapsPath, scenario.grid) };
  if (gaps) refuseInputAsOutput('--gaps', gaps.path, scenario.filesRead);
  const { results, warnings = [], text, gapsFile } = await output.point(scenario);
  if (gaps) await writeText(gapsFile(gaps.format), gaps.path);
  const allWarnings = [...scenario.warnings, ...warnings].map(describeProblem);
  console.log(json ? JSON.stringify({ ...results, warnings: allWarnings }) : text());
}
