import { carrierFor } from '../../radio/carrier.ts';
import { fromDb } from '../../radio/decibels.ts';
import type { Remark } from '../../study/parse/draft.ts';
import { rounded } from '../../text/number.ts';
import { withUnit } from '../../text/units.ts';
import { allows, describeAllowed } from '../../text/value.ts';
import { listOf } from '../../text/wording.ts';
import { PARAMETERS } from '../catalogue/parameters.ts';
import { carriersOfCell } from './carriers.ts';
import { type BlockCell, ends, type NetworkBlock, nameOf, oneOfEachKind } from './network-block.ts';

interface Change {
  readonly name: 'powerChangeDb' | 'tiltChangeDeg' | 'heightChangeM';
  readonly of: 'powerW' | 'downtiltDeg' | 'siteHeightM';
  readonly apply: (value: number, change: number) => number;
}

const CHANGES: readonly Change[] = [
  { name: 'powerChangeDb', of: 'powerW', apply: (powerW, changeDb) => powerW * fromDb(changeDb) },
  { name: 'tiltChangeDeg', of: 'downtiltDeg', apply: (tiltDeg, changeDeg) => tiltDeg + changeDeg },
  { name: 'heightChangeM', of: 'siteHeightM', apply: (heightM, changeM) => heightM + changeM },
];

/** The first cell that each of the three changes takes beyond its limits. The carriers have been checked. */
export function changeMistakes(block: NetworkBlock): Remark[] {
  return CHANGES.flatMap(({ name, of, apply }) => {
    const spec = PARAMETERS[of];
    const kindOf = ({ values, rsPowerDbm }: BlockCell): unknown[] =>
      of === 'powerW' && rsPowerDbm !== undefined ? [rsPowerDbm, JSON.stringify(values)] : [values[of]];
    for (const cell of oneOfEachKind(block.cells, kindOf)) {
      const fromRsPower = of === 'powerW' && cell.rsPowerDbm !== undefined;
      const values = ends(fromRsPower ? totalPowersW(block, cell) : block.cellValuesOf(cell, of));
      for (const [end, change] of ends(block.valuesOf(name)).entries()) {
        const changed = rounded(apply(values[end]!, change));
        if (allows(spec, changed)) continue;
        const causes = [
          ...(fromRsPower ? [`rsPowerDbm ${cell.rsPowerDbm} on each subcarrier`] : []),
          ...(change === 0 ? [] : [`${name} ${change}`]),
        ];
        const result = `${of} ${withUnit(Number(changed.toPrecision(4)), spec.unit)}`;
        const message = `With ${listOf(causes, 'and')}, the ${nameOf(cell)} has ${result}. It must be ${describeAllowed(spec)}.`;
        return [{ message, blamed: change === 0 ? [cell.from.parameter] : [name] }];
      }
    }
    return [];
  });
}

function totalPowersW(block: NetworkBlock, cell: BlockCell): number[] {
  return carriersOfCell(block, cell)
    .map((values) => (fromDb(cell.rsPowerDbm!) * carrierFor(values)!.subcarriers) / 1000)
    .sort((a, b) => a - b);
}

/** The first cell whose antenna is not above the mobile's. */
export function heightMistakes(block: NetworkBlock): Remark[] {
  const mobileM = block.valuesOf('mobileHeightM').at(-1)!;
  const changeM = block.valuesOf('heightChangeM')[0]!;
  const heightOf = (cell: BlockCell): number => rounded(block.cellValuesOf(cell, 'siteHeightM')[0]! + changeM);
  const low = block.cells.find((cell) => heightOf(cell) <= mobileM);
  if (!low) return [];
  const changed = changeM === 0 ? '' : ` with heightChangeM ${changeM}`;
  const fact = `mobileHeightM is ${mobileM} and the ${nameOf(low)} is ${heightOf(low)} m high${changed}`;
  const blamed = changeM < 0 ? ['heightChangeM'] : ['mobileHeightM', 'siteHeightM', low.from.parameter];
  return [{ message: `A site must be higher than the mobile, but ${fact}.`, blamed }];
}
