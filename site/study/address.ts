// A reader's choices are kept in the address's query, so that they outlast a jump to another part of the page.
// An entry's name starts with its section's id, as in `map.colour`. The slicer's have no such start.

const SLICER = 'slice';

function sectionOf(name: string): string {
  return /^(\w+)\./.exec(name)?.[1] ?? SLICER;
}

/** One section's entries, by their own names. */
export function entriesInAddress(section: string): URLSearchParams {
  const own = [...new URLSearchParams(location.search)].filter(([name]) => sectionOf(name) === section);
  return new URLSearchParams(own.map(([name, value]) => [name.replace(`${section}.`, ''), value]));
}

/** Replaces one section's entries, and adds no step to the browser's history. */
export function keepInAddress(section: string, entries: URLSearchParams, hash = `#${section}`): void {
  const url = new URL(location.href);
  const others = [...url.searchParams].filter(([name]) => sectionOf(name) !== section);
  const own = [...entries].map(([name, value]) => [section === SLICER ? name : `${section}.${name}`, value]);
  Object.assign(url, { search: String(new URLSearchParams([...others, ...own])), hash });
  history.replaceState(history.state, '', url);
}
