// Writes the map's data so that it compresses to half its size or less, with no loss.
import { cumsum, range } from 'd3-array';

type Fields = Record<string, unknown>;

interface Packed {
  /** A list of records, field by field. Compression looks back only 32 KB, and so finds what scenarios repeat. */
  readonly $columns?: Record<string, unknown[]>;
  readonly $rows: number;
  /** A series, as its steps from one value to the next in whole parts of `$scale`. They are short, and repeat. */
  readonly $steps?: (number | null)[];
  readonly $scale: number;
  /** A field that only other records of the list have. */
  readonly $absent?: true;
}

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Takes plain JSON in which no field's name starts with `$`. */
export function packed(value: unknown): unknown {
  if (isRecord(value)) return withFields(value, packed);
  if (!Array.isArray(value)) return value;
  if (value.length > 1 && value.every(isRecord)) {
    const names = [...new Set(value.flatMap(Object.keys))];
    const columns = Object.fromEntries(names.map((name) => [name, value.map((row) => row[name])]));
    return { $rows: value.length, $columns: packed(columns) };
  }
  const isWholeAt = (scale: number): boolean =>
    value.every(
      (each) =>
        each === null ||
        (typeof each === 'number' && Math.abs(each) < 1e9 && Math.round(each * scale) / scale === each),
    );
  const $scale = value.length > 3 && SCALES.find(isWholeAt);
  if (!$scale) return value.map((each) => (each === undefined ? { $absent: true } : packed(each)));
  let last = 0;
  const $steps = value.map((each) => {
    if (each === null) return null;
    const step = Math.round(each * $scale) - last;
    last += step;
    return step;
  });
  return { $scale, $steps };
}

export function unpacked(value: unknown): unknown {
  if (!isRecord(value)) return Array.isArray(value) ? value.map(unpacked) : value;
  const { $columns, $rows, $steps, $scale, $absent } = value as Fields & Packed;
  if ($columns) {
    const columns = Object.entries(unpacked($columns) as typeof $columns);
    return range($rows).map((row) =>
      Object.fromEntries(columns.flatMap(([name, values]) => (values[row] === undefined ? [] : [[name, values[row]]]))),
    );
  }
  if (!$steps) return $absent ? undefined : withFields(value, unpacked);
  const sums = cumsum($steps);
  return $steps.map((step, at) => (step === null ? null : sums[at]! / $scale));
}

function withFields(record: Fields, change: (value: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}
