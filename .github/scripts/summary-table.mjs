// Turns the lines of `roadcell run --json` or `submit --wait --json` into a Markdown table.
import { text } from 'node:stream/consumers';

const runs = (await text(process.stdin))
  .split('\n')
  .filter(Boolean)
  .map((line) => JSON.parse(line));

if (runs.length > 0) console.log('| study | run | scenarios | shards computed | expectations |\n|---|---|--:|--:|---|');
for (const { study, runId, scenarios, shards, expectations, report } of runs) {
  const name = report?.startsWith('https://') ? `[${study}](${report})` : study;
  const { passed, failed } = expectations;
  const verdict = failed > 0 ? `**${failed} failed**` : passed > 0 ? `${passed} passed` : 'none';
  console.log(`| ${name} | ${runId} | ${scenarios} | ${shards.computed} of ${shards.total} | ${verdict} |`);
}
