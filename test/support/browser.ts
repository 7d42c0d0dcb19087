import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MAC_APPS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
// No name resolves but this machine's. Stopping requests by a route instead would turn the browser's cache off.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];
const HOW_TO_GET = 'install Chromium (on Debian: apt-get install chromium), or set ROADCELL_CHROMIUM to its path';

function findChromium() {
  const chosen = process.env.ROADCELL_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`ROADCELL_CHROMIUM names ${chosen}, which does not exist.`);
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  return chosen || [...onPath, ...MAC_APPS].find((path) => existsSync(path));
}

/** Only as root, which is to say in a container: tests never ask for a password. Test files take turns at apt. */
function installChromium() {
  if (process.getuid?.() !== 0 || !existsSync('/usr/bin/apt-get')) return undefined;
  const install = 'command -v chromium || (apt-get update -qq && apt-get install -y -qq chromium)';
  spawnSync('flock', ['/var/lock/roadcell-chromium', 'sh', '-c', install], { stdio: 'ignore', timeout: 600_000 });
  return findChromium();
}

const executablePath = findChromium() ?? installChromium();
let browser: Promise<Browser> | undefined;

/** A suite that may call `openPage`. Without Chromium it fails in CI, and elsewhere says why it is skipped. */
export function describeInBrowser(title: string, suite: () => void) {
  describe(title, () => {
    if (executablePath) {
      afterAll(async () => {
        await (await browser)?.close();
        browser = undefined;
      });
      return suite();
    }
    it('runs in Chromium', ({ skip }) => {
      if (process.env.CI === 'true') throw new Error(`No Chromium: ${HOW_TO_GET}.`);
      console.warn(`Skipped "${title}": ${HOW_TO_GET}.`);
      skip();
    });
  });
}

/**
 * Opens an address until the test ends. `problems` collects console errors (a breach of the security policy is one),
 * uncaught errors, and requests to another host.
 */
export async function openPage(url: string, options: BrowserContextOptions = {}) {
  browser ??= chromium.launch({ executablePath, args: FLAGS });
  const context = await (await browser).newContext({ viewport: { width: 1200, height: 900 }, ...options });
  onTestFinished(() => context.close());
  const problems: string[] = [];
  context.on('request', (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith('http') && host !== new URL(url).host) problems.push(`request to another host: ${host}`);
  });
  const page = await context.newPage();
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  await page.goto(url);
  return { page, problems };
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

async function axeViolations(page: Page): Promise<string[]> {
  // Evaluated, since the security policy would refuse a script tag.
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}

/** No axe violation when wide and light or narrow and dark, and no sideways scroll on a phone. */
export async function expectAccessible(page: Page) {
  expect(await axeViolations(page)).toEqual([]);
  await page.setViewportSize({ width: 375, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  expect(await axeViolations(page)).toEqual([]);
}

/** Clicks a link or a button, and gives the file that it saves. */
export async function download(page: Page, control: { click(): Promise<void> }) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}
