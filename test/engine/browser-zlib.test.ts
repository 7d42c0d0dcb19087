import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { inflateSync } from '../../engine/browser-zlib.ts';

const BYTES = Uint8Array.from({ length: 5000 }, (_, at) => (at * at) % 251);
const PACKED = deflateSync(BYTES);
const within = (maxOutputLength) => ({ chunkSize: maxOutputLength + 1, maxOutputLength });

it('unpacks a tile that just fills its limit', () => {
  expect(inflateSync(PACKED, within(5000))).toEqual(BYTES);
});

it.each([4999, 100])('stops at a limit of %i bytes', (limit) => {
  expect(() => inflateSync(PACKED, within(limit))).toThrow('more than its size');
});

it.each([2, 100])('refuses a tile that lacks its last %i bytes', (cut) => {
  expect(() => inflateSync(PACKED.subarray(0, -cut), within(5000))).toThrow('unexpected end of file');
});
