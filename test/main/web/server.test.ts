import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadAssets } from '../../../main/hosts/assets.ts';
import { MOST_BODY_BYTES } from '../../../main/web/guards.ts';
import { startWebHost } from '../../../main/web/server.ts';
import { scratchFolder } from '../../support/oracles.ts';

async function serve() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'site/assets'), { recursive: true });
  for (const name of ['site/index.html', 'site/assets/a.js', 'outside.js']) writeFileSync(join(folder, name), name);
  const listeners = new Set();
  const call = vi.fn(async (name, body) => ({ answer: [name, body] }));
  const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
  const host = await startWebHost({ call, subscribe }, loadAssets(join(folder, 'site')));
  onTestFinished(() => host.close());
  const { port, hash, origin } = new URL(host.url);
  const token = hash.replace('#token=', '');

  /** Unlike fetch, this sends the path and the headers exactly as given. */
  async function open(path, { method = 'GET', body, ...given } = {}) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...given };
    return (await once(request({ host: '127.0.0.1', port, path, method, headers }).end(body), 'response'))[0];
  }
  async function ask(path, options) {
    const response = await open(path, options);
    return { status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') };
  }
  const post = (options) => ask('/api/call/app.info', { method: 'POST', body: '{"a":"é"}', ...options });
  return { host, origin, token, call, listeners, open, ask, post };
}

test('a call reaches the service, also through a tunnel', async () => {
  const { post, origin } = await serve();
  for (const headers of [{}, { origin }, { host: 'localhost:9', origin: 'http://localhost:9' }])
    expect(await post(headers)).toMatchObject({ status: 200, text: '{"answer":["app.info",{"a":"é"}]}' });
});

test.each([
  [401, { authorization: '' }],
  [401, { authorization: `Bearer ${'a'.repeat(32)}` }],
  [403, { host: 'other.test' }],
  [403, { host: 'localhost.other.test' }],
  [403, { origin: 'http://other.test' }],
  [403, { origin: 'http://127.0.0.1:1' }],
  [403, { origin: 'null' }],
  [405, { method: 'PUT' }],
  [415, { 'content-type': 'text/plain' }],
  [400, { body: '{' }],
])('a call is refused with %i for %j', async (status, options) => {
  const { post, call } = await serve();
  const answer = await post(options);
  expect([answer.status, JSON.parse(answer.text)]).toEqual([status, { failure: { message: expect.any(String) } }]);
  expect(call).not.toHaveBeenCalled();
});

test('an oversized call is refused, and the server goes on', async () => {
  const { post } = await serve();
  expect((await post({ body: Buffer.alloc(MOST_BODY_BYTES + 1, ' ') })).status).toBe(413);
  expect((await post()).status).toBe(200);
});

test('pages come with the policy, and only from the built folder', async () => {
  const { ask } = await serve();
  const page = await ask('/', { authorization: '' });
  expect(page).toMatchObject({ text: 'site/index.html', headers: { 'x-content-type-options': 'nosniff' } });
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  expect((await ask('/assets/a.js')).headers['content-type']).toMatch(/^text\/javascript/);
  expect((await ask('/', { host: 'other.test' })).status).toBe(403);
  for (const path of ['/../outside.js', '/%2e%2e/outside.js', '/assets/..\\..\\outside.js', '/assets', '/%', '//'])
    expect([path, (await ask(path)).status]).toEqual([path, 404]);
});

test('the event stream needs the token, and ends its subscription', async () => {
  const { open, ask, listeners } = await serve();
  expect((await ask('/api/events', { authorization: '' })).status).toBe(401);
  const stream = await open('/api/events');
  let text = '';
  stream.on('data', (part) => (text += part));
  for (const listener of listeners) listener({ kind: 'changed', project: 'a\nb' });
  await expect.poll(() => text).toBe('\n{"kind":"changed","project":"a\\nb"}\n');
  stream.destroy();
  await expect.poll(() => listeners.size).toBe(0);
});

test('each start has its own token, which the link for the browser gives out once', async () => {
  const [{ host, ask, token }, other] = [await serve(), await serve()];
  expect(token).not.toBe(other.token);
  expect(host.singleUseUrl).not.toContain(token);
  const { pathname } = new URL(host.singleUseUrl);
  expect((await ask(pathname)).headers.location).toBe(`/#token=${token}`);
  expect((await ask(pathname)).status).toBe(404);
});
