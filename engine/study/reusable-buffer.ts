/**
 * Working space that grows as needed, and holds whatever its last user left. Use it only between two awaits.
 * Large arrays that are made for each shard force full collections, and after each V8 compiles much of the code again.
 */
export function reusableBuffer(): (leastBytes: number) => ArrayBuffer {
  let buffer = new ArrayBuffer(0);
  return (leastBytes) => {
    if (buffer.byteLength < leastBytes) buffer = new ArrayBuffer(leastBytes);
    return buffer;
  };
}
