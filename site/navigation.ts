export const EXPLORER_PATH = 'explorer/index.html';
export const PAPER_PATH = 'paper/index.html';

/** The links at the top of every page. Each names its file, since a folder opened from disk has no default page. */
export const NAVIGATION: readonly { readonly label: string; readonly path: string }[] = [
  { label: 'Studies', path: 'index.html' },
  { label: 'Explorer', path: EXPLORER_PATH },
  { label: 'The paper', path: PAPER_PATH },
];

/** What leads from a page back to the root. Links are relative, so that the site works from disk and under any path. */
export function rootFrom(path: string): string {
  return '../'.repeat(path.split('/').length - 1);
}
