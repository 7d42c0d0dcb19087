import type { Settings } from '../../engine/study/study.ts';
import { rootFrom } from '../navigation.ts';
import { readEntries } from './check.ts';
import { copy, refuseCopy } from './copy.ts';
import { showStatus } from './display.ts';
import { byId } from './elements.ts';
import { SEVERAL, SIDES } from './fields.ts';
import { fromDisk } from './files.ts';
import { chooserOf, followFocus, readForm, setComparing, showProblems } from './form.ts';
import type { Evaluation, ExplorerModel } from './model.ts';
import { catalogueChosenBy, type ExplorerState, explorerPath, filesNamedBy, readFragment } from './permalink.ts';
import { Session } from './session.ts';
import { commandsOf, studyFileOf } from './share.ts';

/** Long enough that a value is not judged half typed. */
const TYPING_PAUSE_MS = 300;

/** Brings a model's page to life. */
export function startExplorer<Own extends Evaluation>(model: ExplorerModel<Own>): void {
  const { catalogue } = model;
  const session = new Session(model);
  let typing: ReturnType<typeof setTimeout> | undefined;
  let beforeReset: ExplorerState | null = null;

  function settle(): void {
    if (typing === undefined) return;
    clearTimeout(typing);
    typing = undefined;
    session.update();
  }

  function keepForUndo(state: ExplorerState | null): void {
    beforeReset = state;
    byId('reset-all').textContent = state ? 'Undo the reset' : 'Reset';
  }

  /** A sound value that costs little need not wait for a pause. */
  function isQuick({ id, value }: HTMLInputElement): boolean {
    const name = id.slice(id.indexOf('-') + 1);
    const isCheap = model.cheapParameters?.includes(name) ?? false;
    return isCheap && readEntries(catalogue, { [name]: value }).mistakes.length === 0;
  }

  function followAddress(): void {
    const fragment = [location.search.slice(1), location.hash.slice(1)].filter(Boolean).join('&');
    const chosen = catalogueChosenBy(fragment) ?? catalogue;
    if (chosen.name === catalogue.name) {
      const { state, unread } = readFragment(catalogue, fragment);
      keepForUndo(null);
      void session.open(state, unread);
    } else location.replace(`${rootFrom(explorerPath(catalogue))}${explorerPath(chosen)}#${fragment}`);
  }

  function onCopy(id: string, textOf: (scenarios: Settings[]) => string, filesNote: string): void {
    byId(id).addEventListener('click', async () => {
      settle();
      const scenarios = await session.checked();
      if (typeof scenarios === 'string') return refuseCopy(scenarios);
      const paths = id === 'copy-link' ? Object.keys(session.state().checksums!) : session.paths();
      await copy(textOf(scenarios), paths.length > 0 ? filesNote : '', session.shelf.unsavedOf(paths));
    });
  }

  byId('form').addEventListener('input', ({ target }) => {
    keepForUndo(null);
    if ((target as HTMLInputElement).type === 'file') return;
    clearTimeout(typing);
    typing = setTimeout(settle, isQuick(target as HTMLInputElement) ? 0 : TYPING_PAUSE_MS);
    showStatus('Computing…', true);
  });
  byId('form').addEventListener('change', settle);
  followFocus();

  for (const { name, file } of Object.values(catalogue.parameters)) {
    for (const side of file ? SIDES : []) {
      const chooser = chooserOf(side, name);
      chooser.addEventListener('change', async () => {
        const chosen = [...chooser.files!];
        if (chosen.length === 0) return;
        await fromDisk(chosen, SEVERAL[file!]?.isFolder ? name : undefined).then(
          (opened) => session.addFile(side, name, opened),
          () => showProblems(name, [`The browser could not read ${chosen[0]!.name}. Open it again.`]),
        );
        // Otherwise choosing the same file after an edit would be no change.
        chooser.value = '';
      });
    }
  }

  byId('compare').addEventListener('click', () => {
    keepForUndo(null);
    setComparing(readForm(catalogue).second === undefined);
    session.update();
  });
  byId('reset-all').addEventListener('click', () => {
    const now = session.state();
    // A model that has no results without files keeps them.
    const reset = catalogue.chosenBy
      ? { ...now, first: Object.fromEntries(filesNamedBy(catalogue, now.first)), second: undefined }
      : { first: {} };
    void session.open(beforeReset ?? reset);
    keepForUndo(beforeReset ? null : now);
  });

  onCopy('copy-link', () => location.href, 'The link names your files but does not carry them: send them with it.');
  onCopy(
    'copy-study',
    (scenarios) => studyFileOf(catalogue, scenarios),
    'Its paths lead from the study file, so save it where they find your files.',
  );
  onCopy('copy-command', commandsOf, 'Run it from the folder in which its paths find your files.');

  addEventListener('hashchange', followAddress);
  byId('explorer').hidden = false;
  followAddress();
}
