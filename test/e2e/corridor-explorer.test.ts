import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { describeInBrowser, expectAccessible, openPage } from '../support/browser.ts';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { workbookOf } from '../support/corridor-files.ts';
import { choose, copied, enter, metricsOn, settled } from '../support/explorer.ts';
import { point } from '../support/point.ts';
import { servedStore } from '../support/site.ts';

const STUDIES = join(ROOT, 'studies');
const FILES = join(STUDIES, 'corridor');

const site = servedStore([join(STUDIES, 'corridor.yaml')]);

const wanted = (page) => page.locator('#wanted button').allTextContents();

describeInBrowser('the explorer, for a corridor', () => {
  it('opens its files on a page from disk, gives the numbers of `point`, and redraws as a value changes', async () => {
    const { page, problems } = await openPage(`${pathToFileURL(site.store)}/explorer/index.html`);
    await page.getByRole('link', { name: 'A real road' }).click();
    await page.locator('#status', { hasText: 'Open the route' }).waitFor();
    expect(await wanted(page)).toEqual(['Open the route…', 'Open the cells…', 'Open the terrain…']);
    const files = { route: 'route.geojson', cells: 'cells.csv', terrain: 'terrain.tif' };
    for (const [name, file] of Object.entries(files)) await choose(page, `A-${name}`, join(FILES, file));
    const drawn = () => page.locator('.canvas .leaflet-overlay-pane').innerHTML();
    const before = await drawn();
    await enter(page, { 'A-powerChangeDb': '-6' });
    const { metrics, gaps } = await point(
      [...Object.entries(files).map((each) => each.join('=')), 'powerChangeDb=-6'],
      [],
      FILES,
    );
    expect(await metricsOn(page)).toEqual([metrics]);
    expect(await drawn()).not.toBe(before);
    expect(await page.getByRole('group', { name: /^Gaps/ }).locator('tbody tr').count()).toBe(gaps.length);
    expect(page.workers()).toHaveLength(1);
    await expectAccessible(page);
    expect(problems).toEqual([]);
  });

  it('draws a zoomed map again when its km are no longer on the road', async () => {
    const { page, problems } = await openPage(`${site.url}explorer/corridor/index.html#stepM=200`);
    await choose(page, 'A-cells', join(FILES, 'cells.csv'));
    await choose(page, 'A-route', join(FILES, 'route.geojson'));
    const firstKm = async () => Number(await page.getByRole('slider').getAttribute('aria-valuemin'));
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await expect.poll(firstKm).toBeGreaterThan(5);
    await enter(page, { 'A-startKm': '500' });
    await expect.poll(firstKm).toBeGreaterThan(505);
    expect(problems).toEqual([]);
  });

  it('computes a change of load or power at the key press, and waits for a pause where links must be traced', async () => {
    const { page } = await openPage(`${site.url}explorer/corridor/index.html#stepM=200`);
    await choose(page, 'A-cells', join(FILES, 'cells.csv'));
    await choose(page, 'A-route', join(FILES, 'route.geojson'));
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    const isTakenAtOnce = async (name, value) => {
      await page.locator(`#A-${name}`).evaluate((field, value) => {
        Object.assign(field, { value }).dispatchEvent(new Event('input', { bubbles: true }));
      }, value);
      await page.clock.runFor(1);
      return (await page.evaluate(() => location.hash)).includes(`${name}=${value}`);
    };
    expect(await isTakenAtOnce('load', '0.25')).toBe(true);
    expect(await isTakenAtOnce('powerChangeDb', '3')).toBe(true);
    expect(await isTakenAtOnce('heightChangeM', '5')).toBe(false);
  });

  it('opens a cell of a study, asks only for its private files, and sends nothing', async () => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const { page, problems } = await openPage(`${site.url}studies/corridor/index.html`, { permissions });
    const cell = page.locator('#reach td a[href*="explorer/corridor"]').first();
    const shown = await cell.innerText();
    await cell.click();
    await settled(page);
    expect(await wanted(page)).toEqual([
      'Open corridor/terrain.tif…',
      'Open corridor/drive.csv…',
      'Go without the terrain',
      'Go without the drive test',
    ]);
    await page.getByRole('button', { name: 'Go without the drive test' }).click();
    const requests: string[] = [];
    page.on('request', (request) => request.url().startsWith('http') && requests.push(request.url()));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#wanted button')]);
    await chooser.setFiles(join(FILES, 'terrain.tif'));
    await page.locator('#key-figures', { hasText: shown }).waitFor();

    await page.getByRole('button', { name: 'Compare two' }).click();
    await page.selectOption('#B-addedCells', 'corridor/new-sites.csv', { force: true });
    await settled(page);
    const commands = (await copied(page, 'Copy as a command')).split('\n');
    const answers = await Promise.all(commands.map((command) => point([], command.split(' ').slice(2), STUDIES)));
    expect(await metricsOn(page)).toEqual(answers.map(({ metrics }) => metrics));
    expect([requests, problems]).toEqual([[], []]);
  });

  it('reads an archive, a workbook, a log and a raster too large to copy, under the security policy', async () => {
    const read = (name) => readFileSync(join(FILES, name));
    const line = JSON.parse(read('route.geojson')).features[0].geometry.coordinates.join(' ');
    const kml = `<kml><Placemark><LineString><coordinates>${line}</coordinates></LineString></Placemark></kml>`;
    const files = {
      terrain: ['large.tif', Buffer.concat([read('terrain.tif'), Buffer.alloc(9e6)])],
      driveTest: ['drive.csv', read('drive.csv')],
      cells: ['cells.xlsx', workbookOf({ Cells: parse(read('cells.csv'), { cast: true }) })],
      route: ['route.kmz', zipSync({ 'doc.kml': strToU8(kml) })],
    };
    const folder = scratchFolder();
    const { page, problems } = await openPage(`${site.url}explorer/corridor/index.html#stepM=200`);
    for (const [name, [file, content]] of Object.entries(files)) {
      writeFileSync(join(folder, file), content);
      await choose(page, `A-${name}`, join(folder, file));
    }
    const { metrics } = await point(
      ['stepM=200', ...Object.entries(files).map(([name, [file]]) => `${name}=${file}`)],
      [],
      folder,
    );
    expect(metrics.rmseDb).toBeGreaterThan(0);
    expect(await metricsOn(page)).toEqual([metrics]);
    expect(problems).toEqual([]);
  });

  it.each(['zstd', 'lerc', 'float-tiles-bigtiff'])(
    'reads terrain stored as %s, under the security policy',
    async (name) => {
      const folder = scratchFolder();
      writeFileSync(join(folder, 'route.csv'), 'lat,lon\n50.0103,11.0107\n50.0291,11.0352\n');
      writeFileSync(join(folder, 'cells.csv'), 'site,lat,lon,azimuth\nA,50.02,11.02,45\n');
      writeFileSync(join(folder, 'terrain.tif'), readFileSync(join(ROOT, `test/fixtures/rasters/${name}.tif`)));
      const files = { terrain: 'terrain.tif', cells: 'cells.csv', route: 'route.csv' };
      const { page, problems } = await openPage(`${site.url}explorer/corridor/index.html`);
      for (const [field, file] of Object.entries(files)) await choose(page, `A-${field}`, join(folder, file));
      const { metrics } = await point(
        Object.entries(files).map((each) => each.join('=')),
        [],
        folder,
      );
      expect([await metricsOn(page), problems]).toEqual([[metrics], []]);
    },
  );

  it('is where an address that sets a route leads', async () => {
    const { page } = await openPage(`${site.url}explorer/index.html#route=a7.gpx&load=0.8`);
    await page.getByRole('button', { name: 'Open a7.gpx' }).waitFor();
    expect(await page.inputValue('#A-load')).toBe('0.8');
  });
});
