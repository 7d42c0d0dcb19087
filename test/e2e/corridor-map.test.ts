import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { writeCorridor } from '../../bench/corridor-files.ts';
import { pngAddress } from '../../engine/corridor/describe/view/png.ts';
import { CONTENT_SECURITY_POLICY } from '../../site/security-policy.ts';
import { describeInBrowser, download, expectAccessible, openPage } from '../support/browser.ts';
import { roadcell } from '../support/cli.ts';
import { servedStore } from '../support/site.ts';

const tilesAsked = [];
const TILE = Buffer.from(pngAddress(Uint8Array.of(0), 1, [[200, 220, 200, 255]]).split(',')[1], 'base64');
const tileServer = createServer((request, response) => {
  tilesAsked.push(request.url);
  response.writeHead(200, { 'Content-Type': 'image/png' }).end(TILE);
}).listen(0, '127.0.0.1');
await once(tileServer, 'listening');
const tileOrigin = `http://127.0.0.1:${tileServer.address().port}`;

const MARKUP = `</script><b id=bold>A&B</b>${'_Oberfranken'.repeat(8)}`;
const folder = mkdtempSync(join(tmpdir(), 'roadcell-'));
const files = {
  // It crosses the antimeridian.
  'route.csv': 'lat,lon\n-17,179.95\n-17.02,-179.95\n',
  'cells.csv': `site,lat,lon\n${MARKUP},-17.012,179.96\n=1+1,-17.03,-179.96\n`,
  'names.json': JSON.stringify({
    base: { route: 'route.csv', cells: 'cells.csv' },
    report: { basemap: { url: `${tileOrigin}/{z}/{x}/{y}.png`, attribution: `© ${MARKUP}` } },
  }),
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
const long = writeCorridor(folder, 200).study('long', { load: [0.2, 0.5, 0.8], withoutSite: ['none', 'S3', 'S40'] });

const site = servedStore(['studies/corridor.yaml', join(folder, 'names.json'), long.path]);
afterAll(() => {
  tileServer.close();
  rmSync(folder, { recursive: true });
});

const served = (study) => `${site.url}studies/${study}/index.html`;
const onDisk = (study) => pathToFileURL(join(site.store, 'studies', study, 'index.html')).href;
const kmInSight = async (page) =>
  Promise.all(
    ['min', 'max'].map(async (end) => Number(await page.getByRole('slider').getAttribute(`aria-value${end}`))),
  );
const pointOf = async (...flags) =>
  JSON.parse((await roadcell(['point', '--study', 'studies/corridor.yaml', '--json', ...flags])).stdout);
const REFERENCE = ['addedCells=none', 'load=0.5', 'powerChangeDb=0', 'tiltChangeDeg=0'].flatMap((each) => [
  '--set',
  each,
]);

describeInBrowser("a corridor's map", () => {
  it('is a finished figure without JavaScript, with the gaps that `point` gives', async () => {
    const { page } = await openPage(onDisk('corridor'), { javaScriptEnabled: false });
    const map = page.getByRole('img', { name: /^The road by coverage/ });
    expect(await map.locator('text').allTextContents()).toEqual(
      expect.arrayContaining(['Ashby', 'km 10', '5 km', 'N']),
    );
    expect(await map.locator('image').count()).toBe(1);
    const { gaps } = await pointOf(...REFERENCE);
    const starts = await page.locator('#gaps table').first().locator('td:nth-child(2)').allInnerTexts();
    expect(starts).toEqual(gaps.map(({ fromKm }) => fromKm.toFixed(2)));
  });

  it('works from disk: the strips follow the map, and the map the strips', async () => {
    const { page, problems } = await openPage(onDisk('corridor'));
    const whole = await kmInSight(page);
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await expect.poll(async () => (await kmInSight(page))[0]).toBeGreaterThan(5);
    await page.getByRole('button', { name: 'Whole road' }).click();
    expect(await kmInSight(page)).toEqual(whole);

    const strips = page.getByRole('slider');
    await strips.hover({ position: { x: 100, y: 100 } });
    await page.mouse.down();
    await strips.hover({ position: { x: 250, y: 100 } });
    await page.mouse.up();
    expect((await kmInSight(page))[1]).toBeLessThan(12);
    expect(await page.locator('.canvas text').allTextContents()).toContain('Birchley');
    expect(await page.locator('.canvas text').allTextContents()).not.toContain('Glenside');
    expect(problems).toEqual([]);
  });

  it('goes to a gap from the table, and reads its values under the pointer and by keyboard', async () => {
    const { page } = await openPage(served('corridor'));
    const link = page.locator('#gaps a', { hasText: 'Weak signal' }).first();
    const number = Number.parseInt(await link.innerText(), 10);
    await link.click();
    const inGap = new RegExp(`Gap ${number}: weak signal\\s+RSRP\\s+−1\\d\\d\\.\\d`);
    const cursor = await page.locator('.leaflet-marker-pane path').boundingBox();
    await page.getByRole('slider').press('Home');
    expect(await page.locator('.readout').innerText()).not.toMatch(inGap);
    await link.click();
    await page.mouse.move(cursor.x + 8, cursor.y + 8);
    expect(await page.locator('.readout').innerText()).toMatch(inGap);
  });

  it('shows another scenario in another colouring, and prints that', async () => {
    const { page, problems } = await openPage(served('corridor'));
    await page.getByLabel('Colour by').selectOption('Serving site');
    await page.getByLabel(/^Scenario/).selectOption({ index: 1 });
    await expectAccessible(page);
    await page.emulateMedia({ media: 'print' });
    const { metrics } = await pointOf(...REFERENCE.slice(2), '--set', 'addedCells=studies/corridor/new-sites.csv');
    const label = new RegExp(`^The road by serving site.* with ${metrics.gapCount} gaps`);
    expect(await page.getByRole('img', { name: label }).isVisible()).toBe(true);
    expect(await page.locator('.canvas').isVisible()).toBe(false);
    expect(problems).toEqual([]);
  });

  it('prints and saves the stretch that is in sight', async () => {
    const { page } = await openPage(onDisk('corridor'));
    const saved = async () => (await download(page, page.locator('#map .save').first())).text;
    await page.locator('#gaps a', { hasText: 'Tunnel' }).click();
    expect((await saved()).match(/>(Ashby|Dunmoor)</g)).toEqual(['>Dunmoor<']);
    expect(await page.locator('#map .print-only .chart-full text').allTextContents()).toContain('km 14');
    await page.getByRole('button', { name: 'Whole road' }).click();
    expect(await saved()).toContain('>Ashby<');
  });

  it.each([served, onDisk])('keeps the scenario, the colouring and the stretch in its address', async (addressOf) => {
    const { page } = await openPage(addressOf('corridor'));
    expect(page.url()).toBe(addressOf('corridor'));
    await page.locator('#gaps a', { hasText: 'Weak signal' }).first().click();
    await page.getByLabel('Colour by').selectOption('SINR');
    await page.getByLabel(/^Scenario/).selectOption({ index: 2 });
    await expect.poll(() => page.url()).toMatch(/map\.load=0\.2&map\.colour=SINR&map\.km=[\d._]+#map$/);

    const { page: sent, problems } = await openPage(page.url());
    expect(await sent.getByLabel('Colour by').inputValue()).toBe('SINR');
    expect(await sent.getByLabel(/^Scenario/).inputValue()).toMatch(/^Best/);
    const [[fromKm, toKm], [sentFromKm, sentToKm]] = [await kmInSight(page), await kmInSight(sent)];
    expect(Math.max(Math.abs(sentFromKm - fromKm), Math.abs(sentToKm - toKm))).toBeLessThan(0.1 * (toKm - fromKm));
    expect(await sent.locator('.canvas .hillshade').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect(problems).toEqual([]);
  });

  it('shares the address with a slice, and says so when it names a scenario that is not on the map', async () => {
    const { page } = await openPage(`${served('corridor')}?metric=gapCount&map.load=0.7&map.colour=RSRP`);
    await page.waitForSelector('.slice-result[aria-busy=false] table');
    expect(await page.locator('#slice [role=status]').innerText()).toBe('');
    expect(await page.locator('#map [role=status]').innerText()).toContain('the reference is shown');
    await page.getByLabel('Metric', { exact: true }).selectOption('unservedKm');
    await page.getByLabel('Colour by').selectOption('SINR');
    await expect.poll(() => page.url()).toMatch(/\?metric=unservedKm&.*&map\.colour=SINR#map$/);
  });

  it("keeps a site's name as text, on the page, in the readout and in the files", async () => {
    const { page, problems } = await openPage(served('names'));
    await page.locator('.canvas circle[r="4"]').first().hover({ force: true });
    expect(await page.locator('.readout').innerText()).toContain(MARKUP);
    expect((await page.locator('.readout dd', { hasText: MARKUP }).boundingBox()).width).toBeGreaterThan(600);
    expect(await page.locator('#bold').count()).toBe(0);
    const saved = (name) => download(page, page.getByRole('link', { name }));
    const kml = await saved('sites.kml');
    expect(kml.name).toBe('names-sites.kml');
    const names = await page.evaluate(
      (text) =>
        [...new DOMParser().parseFromString(text, 'text/xml').querySelectorAll('Placemark > name')].map(
          (name) => name.textContent,
        ),
      kml.text,
    );
    expect(names).toEqual([MARKUP, '=1+1']);
    expect((await saved('sites.csv')).text).toContain("'=1+1");
    expect(problems).toEqual([]);
  });

  it('keeps every column of the gaps and the sites in sight beside a long name', async () => {
    const { page } = await openPage(served('names'));
    const hidden = await page
      .locator('#gaps .scroll, #sites .scroll')
      .evaluateAll((tables) => tables.map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth));
    expect(Math.max(...hidden)).toBe(0);
  });

  it('asks for tiles only once the reader turns them on, and credits them', async () => {
    const { page, problems } = await openPage(served('names'));
    await page.waitForLoadState('networkidle');
    expect(tilesAsked).toEqual([]);
    await page.getByLabel(/^Base map from/).check();
    await page.waitForSelector('.leaflet-tile-loaded');
    expect(tilesAsked[0]).toMatch(/^\/\d+\/\d+\/\d+\.png$/);
    expect(await page.locator('.tile-credit').innerText()).toBe(`© ${MARKUP}`);
    expect(problems.filter((problem) => !problem.endsWith(new URL(tileOrigin).host))).toEqual([]);
  });

  it('stands small on the index, beside the coverage', async () => {
    const { page } = await openPage(`${site.url}index.html`);
    const entry = page.locator('article', { hasText: 'A made-up road' });
    const [, share] = /Coverage is ([\d.]+%)/.exec(await entry.getByRole('img').getAttribute('aria-label'));
    expect(await entry.locator('dd').first().innerText()).toContain(share);
    await expectAccessible(page);
  });
});

it("`serve` admits a tile server on its own study's pages alone", async () => {
  const policyOf = async (url) => (await fetch(url, { method: 'HEAD' })).headers.get('content-security-policy');
  expect(await policyOf(served('names'))).toBe(CONTENT_SECURITY_POLICY.replace('data:', `data: ${tileOrigin}`));
  expect(await policyOf(served('corridor'))).toBe(CONTENT_SECURITY_POLICY);
});

it('the page of 200 km is under 500 KB compressed, with its script', () => {
  const page = readFileSync(join(site.store, 'studies/long/index.html'));
  const script = readFileSync(join(site.store, /assets\/corridor-\w+\.js/.exec(page.toString())[0]));
  expect(gzipSync(page).length + gzipSync(script).length).toBeLessThan(500_000);
});
