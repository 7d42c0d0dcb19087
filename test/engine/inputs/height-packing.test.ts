import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TILE_PIXELS } from '../../../engine/geo/raster.ts';
import { MOST_PACKED_BYTES, packHeights, unpackHeights } from '../../../engine/inputs/rasters/height-packing.ts';

it('packed heights come back bit for bit, whatever their signs and sizes', () => {
  const height = fc.oneof(fc.float({ noNaN: true }), fc.integer({ min: -500, max: 9000 }), fc.constantFrom(0, -0));
  fc.assert(
    fc.property(fc.array(height, { minLength: 1, maxLength: 7 }), (values) => {
      const heights = new Float32Array(TILE_PIXELS ** 2).map((_, pixel) => values[pixel % values.length]);
      expect(
        Buffer.from(unpackHeights(packHeights(heights, new Uint8Array(MOST_PACKED_BYTES))).buffer).equals(
          Buffer.from(heights.buffer),
        ),
      ).toBe(true);
    }),
    { numRuns: 40, examples: [[[0]], [[0, -0]], [[-3, 412]]] },
  );
});
