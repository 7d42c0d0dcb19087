/** An object with one entry for each key. */
export function byKey<Key extends string, Entry>(keys: readonly Key[], entry: (key: Key) => Entry): Record<Key, Entry> {
  return Object.fromEntries(keys.map((key) => [key, entry(key)])) as Record<Key, Entry>;
}
