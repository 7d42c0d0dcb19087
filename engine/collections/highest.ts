/** The `most` items that rank highest, in their own order. */
export function highest<Item>(items: readonly Item[], most: number, rank: (item: Item) => number): Item[] {
  const kept = new Set(items.toSorted((a, b) => rank(b) - rank(a)).slice(0, most));
  return items.filter((item) => kept.has(item));
}
