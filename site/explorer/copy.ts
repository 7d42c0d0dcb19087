import { listOf } from '../../engine/text/wording.ts';
import { html } from '../charts/pen.ts';
import { byId } from './elements.ts';
import { nameIn } from './file-shelf.ts';
import type { DiskFile } from './files.ts';

/** The text is shown as well, since a page that is not served securely has no clipboard. */
export async function copy(text: string, note: string, unsaved: readonly [string, DiskFile][]): Promise<void> {
  byId('copied-note').textContent = '';
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  showCopied(`${copied ? 'Copied.' : 'This browser will not copy for you: copy the text below.'} ${note}`, text);
  byId('unsaved').replaceChildren(...unsaved.map(([path, file]) => adviceOn(path, file)));
  if (!copied) getSelection()?.selectAllChildren(byId('copied-text'));
}

export function refuseCopy(why: string): void {
  showCopied(`Nothing was copied. ${why}`, '');
  byId('unsaved').replaceChildren();
}

function showCopied(note: string, text: string): void {
  byId('copied').hidden = false;
  Object.assign(byId('copied-text'), { textContent: text, hidden: text === '' });
  byId('copied-note').textContent = note;
}

function adviceOn(path: string, { name, parts }: DiskFile): HTMLElement {
  const content = parts.get(name);
  if (!content)
    return html('p', { className: 'note' }, `${path} is a folder that holds ${listOf([...parts.keys()], 'and')}.`);
  const link = html(
    'a',
    { download: nameIn(path), href: URL.createObjectURL(new Blob([content])) },
    `Save it as ${nameIn(path)}`,
  );
  return html('p', { className: 'note' }, `${path} is a file that you opened as ${name}. `, link, '.');
}
