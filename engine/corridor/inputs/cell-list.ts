import type { CellList } from '../../inputs/cells/cell-list.ts';
import type { InputFile } from '../../inputs/input-file.ts';
import * as msi from '../../inputs/msi.ts';
import { withNames } from '../../study/catalogue.ts';
import type { Reading, SaveBeside } from '../../study/input-kind.ts';
import type { Parsed } from '../../text/findings.ts';
import { CELL_PARAMETERS } from '../catalogue/cell-parameters.ts';
import { reachMOf, routesOf } from './road.ts';

export const CELL_COLUMNS = withNames(CELL_PARAMETERS);

export async function load(file: InputFile, reading: Reading): Promise<Parsed<CellList>> {
  const { readCellList } = await import('../../inputs/cells/read-cell-list.ts');
  return readCellList(file, {
    parameters: CELL_COLUMNS,
    routes: routesOf(reading),
    reachM: reachMOf(reading),
    namePrefix: reading.name === 'addedCells' ? 'added ' : '',
  });
}

export const extension = 'csv';

export const remark = 'A cell list has only the cells that were within reachKm of the route.';

export function write({ cells, antennas }: CellList, saveBeside: SaveBeside): object[] {
  const paths = new Map(
    Object.entries(antennas).map(([path, each]) => [path, saveBeside(path, msi.extension, msi.write(each))]),
  );
  return cells.map(({ line: _, latDeg, lonDeg, omni, azimuthDeg = omni && 'omni', values, ...names }) => ({
    ...names,
    lat: latDeg,
    lon: lonDeg,
    azimuthDeg,
    ...values,
    antenna: paths.get(values.antenna!) ?? values.antenna,
  }));
}
