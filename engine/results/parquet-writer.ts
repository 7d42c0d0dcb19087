// The only file that reaches into hyparquet-writer. Its public writer visits every value half a dozen times, and takes
// three to four times as long. Our columns are of two kinds, so this hands whole typed arrays to its encoders.
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { writePlain } from 'hyparquet-writer/src/plain.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import type { MetricColumns } from '../study/metric-columns.ts';
import { type Cycle, codeCycle } from './cycle.ts';

// The writer has its own copy of the reader's types, and does not export them.
type Metadata = Parameters<typeof writeMetadata>[1];
type SchemaElement = Metadata['schema'][number];
type RowGroup = Metadata['row_groups'][number];
type ColumnChunk = RowGroup['columns'][number];
type PageHeader = Parameters<typeof writePageHeader>[1];
type Statistics = NonNullable<ColumnChunk['meta_data']>['statistics'];

/** One row group's part of a column. */
interface Chunk {
  readonly nulls: number;
  readonly dictionary?: { readonly size: number; readonly bytes: Uint8Array };
  readonly data: Uint8Array;
  readonly statistics: Statistics;
}

const MAGIC = new TextEncoder().encode('PAR1');

/** A file's columns are keys that cycle, and then metrics in which NaN stands for null. */
export interface FileColumns {
  readonly keys: readonly (Cycle & { readonly name: string; readonly isNumeric: boolean })[];
  readonly metrics: readonly string[];
  /** It goes into the footer, as JSON. */
  readonly note: object;
}

/** Keys are doubles, so that 0.991 reads back as 0.991 and a query can test for equality. */
const NUMBER_KEY = { type: 'DOUBLE' } as const;
const TEXT_KEY = { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } } as const;

/** Writes one Parquet file piece by piece. */
export class ParquetWriter {
  readonly #columns: FileColumns;
  readonly #schema: readonly SchemaElement[];
  readonly #groups: RowGroup[] = [];
  readonly #file: ByteWriter;
  // Working space, which every chunk uses in turn.
  readonly #page = new ByteWriter();
  readonly #present: Int32Array;
  readonly #packed: ArrayBuffer;

  /** Knowing the rows between two calls of `drain` saves growing the buffer. */
  constructor(columns: FileColumns, groupRows: number, rowsPerDrain: number) {
    this.#columns = columns;
    this.#schema = [
      ...columns.keys.map(({ name, isNumeric }) => ({ name, ...(isNumeric ? NUMBER_KEY : TEXT_KEY) })),
      ...columns.metrics.map((name) => ({ name, type: 'FLOAT' as const })),
    ].map((element) => ({ ...element, repetition_type: 'OPTIONAL' }));
    this.#file = new ByteWriter(4 * columns.metrics.length * rowsPerDrain);
    this.#present = new Int32Array(groupRows);
    this.#packed = new ArrayBuffer(4 * groupRows);
    this.#file.appendBytes(MAGIC);
  }

  /** One row group, whose values are those of the rows from `firstRow` on. */
  append(values: MetricColumns, firstRow: number): void {
    const { keys, metrics } = this.#columns;
    const present = this.#present.subarray(0, values[metrics[0]!]!.length);
    const columns = this.#schema.map((element, at) => {
      const chunk =
        at < keys.length
          ? keyChunk(element, keys[at]!, firstRow, present, new Int32Array(this.#packed))
          : metricChunk(values[element.name]!, present, new Float32Array(this.#packed));
      return this.#writeChunk(element, present, chunk);
    });
    const bytes = columns.reduce((sum, { meta_data }) => sum + meta_data!.total_uncompressed_size, 0n);
    this.#groups.push({ columns, num_rows: BigInt(present.length), total_byte_size: bytes });
  }

  finish(): void {
    writeMetadata(this.#file, {
      version: 2,
      created_by: 'roadcell',
      schema: [{ name: 'root', num_children: this.#schema.length }, ...this.#schema],
      num_rows: this.#groups.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.#groups,
      key_value_metadata: [{ key: 'roadcell', value: JSON.stringify(this.#columns.note) }],
      metadata_length: 0,
    });
    this.#file.appendBytes(MAGIC);
  }

  /** The bytes that have been written since the last call. */
  drain(): Uint8Array {
    const bytes = this.#file.getBytes().slice();
    this.#file.index = 0;
    return bytes;
  }

  #writeChunk(
    element: SchemaElement,
    present: Int32Array,
    { nulls, dictionary, data, statistics }: Chunk,
  ): ColumnChunk {
    const [file, page] = [this.#file, this.#page];
    const start = file.offset;
    let saved = 0;
    if (dictionary) {
      saved += writePage(file, dictionary.bytes, {
        type: 'DICTIONARY_PAGE',
        dictionary_page_header: { num_values: dictionary.size, encoding: 'PLAIN' },
      });
    }
    const dataStart = file.offset;
    page.index = page.offset = 0;
    // The levels' length goes before them, once it is known.
    page.appendUint32(0);
    const levelBytes = writeRleBitPackedHybrid(page, present, 1);
    page.view.setUint32(0, levelBytes, true);
    page.appendBytes(data);
    const encoding = dictionary ? 'RLE_DICTIONARY' : 'PLAIN';
    saved += writePage(file, page.getBytes(), {
      type: 'DATA_PAGE',
      data_page_header: {
        num_values: present.length,
        encoding,
        definition_level_encoding: 'RLE',
        repetition_level_encoding: 'RLE',
      },
    });

    return {
      file_offset: BigInt(start),
      meta_data: {
        type: element.type!,
        path_in_schema: [element.name],
        codec: 'SNAPPY',
        encodings: dictionary ? ['PLAIN', 'RLE', encoding] : ['PLAIN', 'RLE'],
        num_values: BigInt(present.length),
        total_compressed_size: BigInt(file.offset - start),
        total_uncompressed_size: BigInt(file.offset - start + saved),
        data_page_offset: BigInt(dataStart),
        dictionary_page_offset: dictionary ? BigInt(start) : undefined,
        statistics: { ...statistics, null_count: BigInt(nulls) },
      },
    };
  }
}

/** Gathers in `packed` the values that are not null, and marks their rows with 1 in `present`. */
function metricChunk(values: Float32Array, present: Int32Array, packed: Float32Array): Chunk {
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]!;
    present[row] = Number.isNaN(value) ? 0 : 1;
    if (Number.isNaN(value)) continue;
    packed[count++] = value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  // Parquet's plain encoding of floats is their little-endian bytes.
  const data = new Uint8Array(packed.buffer, 0, 4 * count);
  return { nulls: values.length - count, data, statistics: boundsOf(min, max) };
}

/** A dictionary of the values that occur in these rows. */
function keyChunk(
  element: SchemaElement,
  cycle: Cycle,
  firstRow: number,
  present: Int32Array,
  codes: Int32Array,
): Chunk {
  const { count, used } = codeCycle(cycle, firstRow, present, codes);
  const nulls = present.length - count;
  if (count === 0) return { nulls, data: new Uint8Array(), statistics: {} };

  const [dictionary, data] = [new ByteWriter(), new ByteWriter()];
  writePlain(dictionary, used, element.type!, undefined);
  const bitWidth = 32 - Math.clz32(Math.max(1, used.length - 1));
  data.appendUint8(bitWidth);
  writeRleBitPackedHybrid(data, codes.subarray(0, count), bitWidth);
  const numbers = used.filter((value) => typeof value === 'number');
  return {
    nulls,
    dictionary: { size: used.length, bytes: dictionary.getBytes() },
    data: data.getBytes(),
    statistics: boundsOf(Math.min(...numbers), Math.max(...numbers)),
  };
}

/** With these a query engine skips row groups. The format asks that a bound of zero cover both its signs. */
function boundsOf(min: number, max: number): Statistics {
  return min > max ? {} : { min_value: min === 0 ? -0 : min, max_value: max === 0 ? 0 : max };
}

/** Gives the bytes that compression saved. */
function writePage(writer: ByteWriter, bytes: Uint8Array, header: Omit<PageHeader, `${string}_size`>): number {
  const compressed = snappyCompress(bytes);
  writePageHeader(writer, { ...header, uncompressed_page_size: bytes.length, compressed_page_size: compressed.length });
  writer.appendBytes(compressed);
  return bytes.length - compressed.length;
}
