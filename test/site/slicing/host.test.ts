import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fetchRun, httpRanges } from '../../../site/slicing/remote-run.ts';

const FILE = Buffer.from('PAR1 the rows PAR1');
const SHARD = { key: 'abc', bytes: FILE.length, sha256: createHash('sha256').update(FILE).digest('hex') };

async function hostThat(respond) {
  const server = createServer((_, response) => respond(response)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

const readFrom = async (respond) => httpRanges((await hostThat(respond)).url, SHARD)(5, 8);

test('a whole shard is used only if it is the one that the run stored', async () => {
  expect(String(Buffer.from(await readFrom((response) => response.end(FILE))))).toBe('the');
  await expect(readFrom((response) => response.end('PAR1 THE rows PAR1'))).rejects.toThrow('not what the run stored');
});

test.each([
  [404, '', 'may have been pruned'],
  [200, '\n<!doctype html><title>Sign in</title>', 'a web page in place of'],
  [503, '', 'answered 503'],
])('an answer of %s %j is explained', async (status, body, cause) => {
  const { url } = await hostThat((response) => response.writeHead(status).end(body));
  await expect(httpRanges(url, SHARD)(0, 4)).rejects.toThrow(cause);
  await expect(fetchRun(url, { study: 'a', runId: 'b' })).rejects.toThrow(cause);
});

test('a host that falls silent is given up on', async () => {
  const { server, url } = await hostThat(() => {});
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const failure = expect(httpRanges(url, SHARD)(0, 4)).rejects.toThrow('sent nothing for 15 seconds');
  await once(server, 'request');
  vi.advanceTimersByTime(15_000);
  await failure;
});
