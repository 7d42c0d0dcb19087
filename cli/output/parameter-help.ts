import { CATALOGUES } from '../../engine/catalogues.ts';
import { type Catalogue, parameterGroups } from '../../engine/study/catalogue.ts';
import { withUnit } from '../../engine/text/units.ts';
import { describeAllowed } from '../../engine/text/value.ts';
import { formatTable } from './table.ts';

/** Every model's parameters with their aliases, defaults and limits, by group. */
export function parameterHelp(): string {
  return CATALOGUES.map((catalogue) => `\n${headingOf(catalogue)}\n${parameterTable(catalogue)}`).join('\n');
}

function headingOf({ title, chosenBy }: Catalogue): string {
  return `PARAMETERS OF ${title.toUpperCase()}${chosenBy ? ` (when ${chosenBy} is set)` : ''}`;
}

function parameterTable(catalogue: Catalogue): string {
  const rows = parameterGroups(catalogue).flatMap(([group, parameters]) => [
    [],
    [`${group}:`, 'Default', 'Allowed'],
    ...parameters.map((parameter) => {
      const { name, aliases = [], default: fallback, unit } = parameter;
      const shown = typeof fallback === 'number' ? withUnit(fallback, unit) : fallback;
      return [`  ${[name, ...aliases].join(', ')}`, shown, describeAllowed(parameter)];
    }),
  ]);
  return formatTable({ rows });
}
