import type { CellList, ListedCell } from '../../inputs/cells/cell-list.ts';
import { encodeDriveTest } from '../../inputs/drive-tests/drive-test-blob.ts';
import type { InputFile } from '../../inputs/input-file.ts';
import type { LoadedBlob, Reading } from '../../study/input-kind.ts';
import { InputError } from '../../text/problems.ts';
import { reachMOf, valuesUsed } from './road.ts';

export { decodeDriveTest as open } from '../../inputs/drive-tests/drive-test-blob.ts';

/** A page has its own account of the samples that were left out. */
const NOT_WHOLE = 'Some of its files, sheets or columns were not read. `roadcell plan` names them.';

export async function load(file: InputFile, reading: Reading): Promise<LoadedBlob> {
  const { readDriveTest } = await import('../../inputs/drive-tests/read-drive-test.ts');
  // What every row says of a cell's carrier is as sure as what its list says.
  const assumed = ['technology', 'frequencyMHz', 'bandwidthMHz'].flatMap((name) => {
    const values = valuesUsed(reading, name);
    return values.length === 1 ? [[name, values[0]]] : [];
  });
  const withAssumed = (cell: ListedCell): ListedCell => ({
    ...cell,
    values: { ...Object.fromEntries(assumed), ...cell.values },
  });
  const lists = Object.entries(reading.inputs.cells as Record<string, CellList>)
    .filter(([path]) => valuesUsed(reading, 'cells').includes(path))
    .map(([path, { cells }]) => [path, cells.map(withAssumed)]);
  if (lists.length === 0)
    throw new InputError('driveTest needs the cells that were measured. Name their list as cells.');
  const { value, about, warnings, isWhole } = await readDriveTest(file, Object.fromEntries(lists), reachMOf(reading));
  return { bytes: encodeDriveTest(value), about, warnings, cautions: isWhole ? [] : [NOT_WHOLE] };
}
