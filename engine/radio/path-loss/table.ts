import { HATA_RURAL, HATA_SUBURBAN, HATA_URBAN } from './hata.ts';
import type { BoundedQuantity, DualSlopeModel, MedianModel, Published } from './model.ts';
import { RMA_LOS } from './rma-los.ts';
import { RMA_NLOS } from './rma-nlos.ts';
import { TWO_SLOPE, type TwoSlopeQuantities } from './two-slope.ts';

/** The choices of `pathLoss` on the paper's road, whose formula needs the shadowing on each side of a breakpoint. */
export const DUAL_SLOPE_MODELS = {
  'two-slope': TWO_SLOPE,
  'rma-los': RMA_LOS,
} as const satisfies Record<string, DualSlopeModel<TwoSlopeQuantities>>;

/** The choices of `pathLoss` on a corridor, besides P.1812, which takes a terrain profile. */
export const MEDIAN_MODELS = {
  'hata-suburban': HATA_SUBURBAN,
  'hata-rural': HATA_RURAL,
  'hata-urban': HATA_URBAN,
  'rma-los': RMA_LOS,
  'rma-nlos': RMA_NLOS,
} as const satisfies Record<string, MedianModel>;

export function modelNames<Table extends object>(table: Table): (keyof Table)[] {
  return Object.keys(table) as (keyof Table)[];
}

/** Those that read a quantity which not all do, and so give its limits. */
export function modelsReading(quantity: BoundedQuantity, table: Readonly<Record<string, Published>>): string[] {
  return Object.keys(table).filter((name) => quantity in table[name]!.validity);
}
