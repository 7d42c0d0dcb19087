import { sum } from 'd3-array';
import { modelOf } from '../../engine/models.ts';
import { unknownNameIn } from '../../engine/results/records.ts';
import { estimateStudy } from '../../engine/study/estimate.ts';
import { blobsNamedBy, isBlobRef } from '../../engine/study/input-kind.ts';
import type { Study } from '../../engine/study/study.ts';
import { InputError, type Problem } from '../../engine/text/problems.ts';

export const LAMBDA_SECONDS = 900;

/** Leaves room for a slower core and a low estimate. */
const MAX_SHARD_SECONDS = LAMBDA_SECONDS / 3;

/** A function may hold all of a study's blobs at once, and needs the rest of its 1769 MB to compute. */
const MAX_BLOBS_MB = 1000;

/** How far ahead a run may be submitted. */
export const MAX_DELAY_DAYS = 30;

/** Refuses a study that this engine could not run on Lambda, or not within the ceiling. */
export async function checkFitsAws(study: Study, maxCostUsd: number): Promise<void> {
  const model = await modelOf(study);
  const refusal = (problem: string, remedy: string): InputError =>
    new InputError([{ source: study.name, message: `${problem} ${remedy}` }]);
  const unknown = unknownNameIn(model, study);
  if (unknown) throw refusal(`The deployed engine has no ${unknown}.`, 'Deploy again.');

  const blobsMb = Math.ceil(sum(blobsNamedBy(study), ({ bytes }) => bytes / 1e6));
  if (blobsMb > MAX_BLOBS_MB) {
    const problem = `Its private input files take ${blobsMb} MB, and a Lambda call can hold ${MAX_BLOBS_MB}.`;
    throw refusal(problem, 'Use coarser ones or a shorter route, or run it here with `roadcell run`.');
  }
  const { longestShardSeconds, awsCostUsd } = estimateStudy(model, study);
  if (longestShardSeconds > MAX_SHARD_SECONDS) {
    const time = `One scenario would take about ${Math.ceil(longestShardSeconds / 60)} minutes`;
    const problem = `${time}, and to be sure of finishing in one Lambda call it may take ${MAX_SHARD_SECONDS / 60}.`;
    throw refusal(problem, `${model.howToShorten}, or run it here with \`roadcell run\`.`);
  }
  if (awsCostUsd > maxCostUsd) {
    const problem = `A run would cost about $${Number(awsCostUsd.toPrecision(3))}, above the ceiling of $${maxCostUsd}.`;
    throw refusal(problem, 'Make the study smaller, or deploy with a higher maxCostUsd.');
  }
}

/** A run keeps the values of its input files, but for blobs. `readers` says who can then see them. */
export function warningsOfInputs({ name, inputs }: Study, readers: string): Problem[] {
  const files = Object.values(inputs).flatMap((byPath) =>
    Object.keys(byPath).filter((path) => !isBlobRef(byPath[path]!)),
  );
  const message = `The values in ${files.join(', ')} are stored with the results, and will be visible to ${readers}`;
  return files.length > 0 ? [{ source: name, message }] : [];
}

export function readersOfOpenSite(address: string): string {
  return `whoever has ${address}, as the stack has no sign-in. To require it, deploy with signInEmails.`;
}
