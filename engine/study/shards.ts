import { bisector } from 'd3-array';
import type { Catalogue } from './catalogue.ts';
import { dimensionsOf, indexAt, rowCount, valuesOf } from './grid.ts';
import type { Grid, Inputs } from './study.ts';

/** How one case is cut: the axes outside `depth` are fixed, the one there is cut into pieces, the rest are whole. */
export interface Cut {
  readonly depth: number;
  /** The last piece may have fewer. */
  readonly valuesPerShard: number;
}

/** Either some small cases that share one shard, or one case that is cut. A grid without cases counts as one. */
export interface Segment {
  readonly firstShard: number;
  readonly firstCase: number;
  readonly cases: number;
  readonly cut: Cut | null;
}

/** All that is needed to derive any shard from its number, so that nobody holds a list of them. */
export interface ShardLayout {
  readonly shards: number;
  readonly segments: readonly Segment[];
}

/** A contiguous run of a study's rows. */
export interface Shard {
  /** It has all of the study's axes, some with fewer values, and only the input files that it uses. */
  readonly grid: Grid;
  readonly firstRow: number;
}

export function shardsInCut({ axes }: Grid, { depth, valuesPerShard }: Cut): number {
  const pieces = Math.ceil(axes[depth]!.values.length / valuesPerShard);
  return axes.slice(0, depth).reduce((shards, { values }) => shards * values.length, pieces);
}

export function shardAt(catalogue: Catalogue, study: Grid, { shards, segments }: ShardLayout, index: number): Shard {
  if (!Number.isInteger(index) || index < 0 || index >= shards) throw new RangeError(`There is no shard ${index}.`);
  const after = bisector((each: Segment) => each.firstShard).right(segments, index);
  const { firstShard, firstCase, cases, cut } = segments[after - 1]!;
  const axes = [...study.axes];
  const dimensions = dimensionsOf({ ...study, cases: [] });
  let firstRow = firstCase * rowCount({ ...study, cases: [] });
  if (cut) {
    let rest = index - firstShard;
    for (let depth = cut.depth; depth >= 0; depth--) {
      const { name, values } = study.axes[depth]!;
      const size = depth === cut.depth ? cut.valuesPerShard : 1;
      const pieces = Math.ceil(values.length / size);
      const first = (rest % pieces) * size;
      rest = Math.floor(rest / pieces);
      axes[depth] = { name, values: values.slice(first, first + size) };
      firstRow += first * dimensions[depth]!.stride;
    }
  }
  const grid = { base: study.base, cases: study.cases.slice(firstCase, firstCase + cases), axes, inputs: study.inputs };
  return { grid: { ...grid, inputs: inputsUsedBy(catalogue, grid) }, firstRow };
}

/** Where a shard starts along each of the study's dimensions, outermost first. */
export function offsetsOf(study: Grid, { firstRow }: Shard): number[] {
  return dimensionsOf(study).map((dimension) => indexAt(dimension, firstRow));
}

function inputsUsedBy(catalogue: Catalogue, grid: Grid): Inputs {
  const used = Object.entries(grid.inputs).map(([name, files]) => {
    const paths = valuesOf(catalogue, grid, name).filter((path) => Object.hasOwn(files, path));
    return [name, Object.fromEntries(paths.map((path) => [path, files[path]]))];
  });
  return Object.fromEntries(used);
}
