import { isPathPart, runPagePath } from '../../engine/results/paths.ts';
import type { Grid } from '../../engine/study/study.ts';
import { html } from '../charts/pen.ts';
import { exhibitElement, exhibitsElement } from '../exhibits/elements.ts';
import type { Figure, Table } from '../exhibits/exhibit.ts';
import { type Choice, choiceHref, choiceQuery, type Display, displayOf, RUN_ENTRY } from '../slices/display.ts';
import { heatMap } from '../slices/heat-map.ts';
import { slicePlot } from '../slices/plot.ts';
import { readSlices, type StoredRows } from '../slices/read-cells.ts';
import { type Slice, thinnedSlice } from '../slices/slice.ts';
import { sliceTables } from '../slices/table.ts';
import { entriesInAddress, keepInAddress } from '../study/address.ts';
import { boundedCut, type ReadChoice, readChoice } from './choice.ts';
import { buildForm, formQuery, showChoice } from './form.ts';
import { fetchRun } from './remote-run.ts';

const MOST_HEAT_MAP_SIDE = 30;
const MOST_CELLS_AT_ONCE = 500;

/** Brings Slicer.astro to life. Nothing is fetched until the address asks for a slice or the reader comes near. */
export function startSlicer(section: HTMLElement): void {
  const status = section.querySelector('[role=status]')!;
  if (location.protocol === 'file:') {
    const command = html('code', {}, 'roadcell serve');
    status.replaceChildren(
      'A page opened from disk cannot read the rows. Slicing needs ',
      command,
      ' or any web server.',
    );
    return;
  }
  status.textContent = '';
  // A browser goes back to where it was before the slice is drawn again, so the slice's room must be there already.
  const height = history.state?.sliceHeight;
  if (height) section.style.minHeight = `${height}px`;
  const startIfNear = (entries: IntersectionObserverEntry[]): void => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    watcher.disconnect();
    runSlicer(section, status);
  };
  const watcher = new IntersectionObserver(startIfNear, { rootMargin: '400px' });
  if (height || sliceSearch()) runSlicer(section, status);
  else watcher.observe(section);
}

/** The address is the state: the form only changes it, and whatever changes it changes the slice. */
function runSlicer(section: HTMLElement, status: Element): void {
  const { root = '', run = '', start = '' } = section.dataset;
  const [study = '', runId = ''] = run.split('@');
  const metrics = section.dataset.metrics!.split(',');
  const form = section.querySelector('form')!;
  const result = section.querySelector('.slice-result')!;
  const pageOf = (id: string): string => root + runPagePath({ study, runId: id });
  const movesOn = !location.pathname.includes(`/runs/${runId}/`);
  let stored: Promise<StoredRows> | null = null;
  let shown: { readonly search: string; grid?: Grid; choice?: Choice };

  const choose = (grid: Grid, query: URLSearchParams): ReadChoice =>
    readChoice(grid, metrics, query, new URL(start, location.href).searchParams);
  const keepHeight = (): void => history.replaceState({ sliceHeight: section.offsetHeight }, '');

  const draw = async (wanted: typeof shown): Promise<(Node | string)[]> => {
    stored ??= fetchRun(root, { study, runId });
    const rows = await stored;
    // A slow answer must not replace that to a later choice.
    if (shown !== wanted) return [];
    const query = new URLSearchParams(wanted.search);
    const { choice, problems } = choose(rows.grid, query);
    Object.assign(wanted, { grid: rows.grid, choice });
    if (form.hidden) buildForm(form, rows.grid, metrics);
    showChoice(form, choice);
    const link = section.querySelector<HTMLElement>('.slice-link')!;
    link.querySelector('a')!.href = pageOf(runId) + choiceHref(choice);
    link.hidden = !movesOn;

    const [slice] = await readSlices(rows, [boundedCut(rows, choice)]);
    if (shown !== wanted) return [];
    const display = displayOf(rows.grid, root, run);
    const columns = exhibitsElement(figuresOf(slice!, display), document, { study, run });
    result.replaceChildren(columns);
    // A large table takes longer to lay out than all the rest, so the charts do not wait for it.
    if (slice!.values[choice.metric]!.length > MOST_CELLS_AT_ONCE) await painted();
    if (shown === wanted) columns.append(exhibitElement(tableOf(slice!, display), document, { study, run }));
    const madeFor = query.get(RUN_ENTRY) ?? runId;
    const isStale = madeFor !== runId && isPathPart(madeFor);
    return [...(isStale ? otherRunNote(madeFor, `${pageOf(madeFor)}?${wanted.search}#slice`) : []), problems.join(' ')];
  };

  const show = async (): Promise<void> => {
    const wanted = { ...shown, search: sliceSearch() };
    shown = wanted;
    result.setAttribute('aria-busy', 'true');
    if (!result.hasChildNodes()) status.textContent = 'Reading the rows…';
    const notes = await draw(wanted).catch((error) => {
      // Failed requests are kept with the rest, so the next try starts afresh.
      stored = null;
      if (shown === wanted) result.replaceChildren();
      return failureNote(error, show);
    });
    if (shown !== wanted) return;
    status.replaceChildren(...notes);
    result.setAttribute('aria-busy', 'false');
    section.style.minHeight = '';
    keepHeight();
  };

  form.addEventListener('change', () => {
    // A second change can come before the first is drawn.
    shown.choice = choose(shown.grid!, formQuery(form, shown.choice!)).choice;
    showChoice(form, shown.choice);
    keepInAddress('slice', choiceQuery(shown.choice, movesOn ? runId : undefined));
    void show();
  });
  addEventListener('popstate', () => (sliceSearch() === shown.search ? keepHeight() : show()));
  void show();
}

function sliceSearch(): string {
  return String(entriesInAddress('slice'));
}

function figuresOf(slice: Slice, display: Display): Figure[] {
  const figures = [slicePlot(slice, display)];
  if (slice.columns) figures.push(heatMap(thinnedSlice(slice, MOST_HEAT_MAP_SIDE, MOST_HEAT_MAP_SIDE), display));
  return figures.map((figure) => ({ ...figure, sliceHref: undefined }));
}

function tableOf(slice: Slice, display: Display): Table {
  return { ...sliceTables(slice, display)[0]!, wide: slice.columns !== null, sliceHref: undefined };
}

function painted(): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

function otherRunNote(runId: string, href: string): (Node | string)[] {
  const link = html('a', { href }, `Open the slice in run ${runId}`);
  return ['This address was made for another run, whose numbers may differ from these. ', link, '. '];
}

function failureNote(error: unknown, retry: () => void): (Node | string)[] {
  const button = html('button', { onclick: retry }, 'Try again');
  return [`The rows could not be read. ${error instanceof Error ? error.message : error}`, button];
}
