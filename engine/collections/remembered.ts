/** A `Map` or a `WeakMap`. */
type Results<Key, Result> = Pick<Map<Key, Result>, 'has' | 'get'> & { set(key: Key, result: Result): unknown };

/** The result for a key, computed when it is first asked for. */
export function remembered<Key, Result>(results: Results<Key, Result>, key: Key, compute: () => Result): Result {
  if (!results.has(key)) results.set(key, compute());
  return results.get(key)!;
}
