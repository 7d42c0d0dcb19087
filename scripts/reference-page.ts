import { CATALOGUES } from '../engine/catalogues.ts';
import { METRIC_NAMES as CORRIDOR_METRIC_NAMES } from '../engine/corridor/catalogue/metrics.ts';
import { TRAFFIC_METRIC_NAMES } from '../engine/corridor/catalogue/traffic.ts';
import {
  ANALYTIC_METRIC_NAMES,
  SIMULATED_METRIC_NAMES,
  UPLINK_METRIC_NAMES,
} from '../engine/paper/catalogue/metrics.ts';
import { type Catalogue, parameterGroups } from '../engine/study/catalogue.ts';
import { type Parameter, takesNumbers } from '../engine/text/parameter-spec.ts';
import { unitsOf, withUnit } from '../engine/text/units.ts';
import { describeAllowed } from '../engine/text/value.ts';

const code = (text: string | number): string => `\`${text}\``;

/** Each model's metrics in groups, under the words that introduce them. A group without names has them all. */
const METRIC_GROUPS: Readonly<Record<string, readonly { words: string; names?: readonly string[] }[]>> = {
  paper: [
    {
      words:
        'These are of the downlink. On a listed road, means and outages are over the whole road, and an edge metric is the lowest over all sectors.',
      names: ANALYTIC_METRIC_NAMES,
    },
    { words: 'A row has these unless `targetUplinkMbps` is `none`:', names: UPLINK_METRIC_NAMES },
    { words: 'A row has these when `draws` is above 0:', names: SIMULATED_METRIC_NAMES },
  ],
  corridor: [
    {
      words: 'With `tunnels: excluded`, a tunnel is in none of them.',
      names: CORRIDOR_METRIC_NAMES.filter((name) => !TRAFFIC_METRIC_NAMES.includes(name)),
    },
    { words: 'A row has these when `vehiclesPerKm` is above 0:', names: TRAFFIC_METRIC_NAMES },
  ],
};

/** The text of docs/reference.md. */
export function referencePage(): string {
  const parts = [
    '# Parameters and metrics',
    "<!-- `npm run docs` writes this page from the models' catalogues. -->",
    'A study that sets `route` is of [a corridor](corridor.md), and has [its parameters](#parameters-of-a-corridor) and [metrics](#metrics-of-a-corridor). Any other is of [the straight road](straight-road.md), which comes first here.',
    '[Study files](studies.md#values) shows how values are written.',
    ...CATALOGUES.flatMap(modelParts),
  ];
  return `${parts.join('\n\n')}\n`;
}

function modelParts(catalogue: Catalogue): string[] {
  const whose = catalogue.chosenBy ? ` of ${catalogue.title}` : '';
  return [
    `## Parameters${whose}`,
    table(
      ['name', 'default', 'allowed', 'other units', 'meaning'],
      parameterGroups(catalogue).flatMap(([group, parameters]) => [[`**${group}**`], ...parameters.map(parameterRow)]),
    ),
    `## Metrics${whose}`,
    ...METRIC_GROUPS[catalogue.name]!.flatMap(({ words, names }) => [words, metricTable(catalogue, names)]),
  ];
}

function parameterRow(spec: Parameter): string[] {
  const units = takesNumbers(spec) ? unitsOf(spec).map(({ names }) => names[0]) : [];
  return [
    [spec.name, ...(spec.aliases ?? [])].map(code).join(', '),
    typeof spec.default === 'number' ? withUnit(spec.default, spec.unit) : code(spec.default),
    describeAllowed(spec),
    units.filter((unit) => unit !== spec.unit).join(', '),
    [spec.meaning, ...conditionsOf(spec)].join(' '),
  ];
}

function conditionsOf({ onlyWith = {}, notWith = {} }: Parameter): string[] {
  return [
    ...Object.entries(onlyWith).map(
      ([name, values]) => `Used only with ${code(`${name}: ${[values].flat().join(' or ')}`)}.`,
    ),
    ...Object.entries(notWith).map((setting) => `Unused with ${code(setting.join(': '))}.`),
  ];
}

function metricTable({ metrics }: Catalogue, names: readonly string[] = Object.keys(metrics)): string {
  const rows = names.map((name) => {
    const { unit, count, meaning } = metrics[name]!;
    return [code(name), unit || (count ? 'count' : '0 to 1'), meaning];
  });
  return table(['name', 'unit', 'meaning'], rows);
}

function table(header: readonly string[], rows: readonly string[][]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
