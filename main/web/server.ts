import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OptionError } from '../../core/method.ts';
import { SECURITY_HEADERS, type Assets } from '../hosts/assets.ts';
import type { Reply, Service } from '../service/api.ts';
import { failureOf } from '../service/failure.ts';
import { checkHostAndOrigin, checkMethod, checkToken, newSecret, readJson, Refusal, sameSecret } from './guards.ts';

const LOOPBACK = '127.0.0.1';
const CALL_PREFIX = '/api/call/';
const HEARTBEAT_MS = 20_000;
const MOST_UNREAD_BYTES = 16 * 2 ** 20;

export interface WebHost {
  /** With the token in its fragment, which a browser never sends. */
  readonly url: string;
  /** Leads to `url`, once. It is for a command line, which other users of the machine can read. */
  readonly singleUseUrl: string;
  close(): Promise<void>;
}

function reply(response: ServerResponse, status: number, body: Reply): void {
  const text = JSON.stringify(body);
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8' }).end(text);
}

/** One event a line. Empty lines keep a tunnel open. */
function streamEvents(service: Service, response: ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).write('\n');
  const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MS);
  const unsubscribe = service.subscribe((event) => {
    // A sleeping page reconnects when it wakes, and reads everything anew.
    if (response.writableLength > MOST_UNREAD_BYTES) response.destroy();
    else response.write(`${JSON.stringify(event)}\n`);
  });
  response.once('close', () => {
    clearInterval(heartbeat);
    unsubscribe();
  });
}

function listenFailure(error: NodeJS.ErrnoException, port: number): Error {
  const cause = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' }[error.code ?? ''];
  return cause ? new OptionError(`port ${port} ${cause}; give another --port, or none to get a free one`) : error;
}

/** Port 0 means any free one. */
export async function startWebHost(service: Service, assets: Assets, port = 0): Promise<WebHost> {
  const token = newSecret();
  const home = `/#token=${token}`;
  const ticket = `/open/${newSecret()}`;
  let ticketUsed = false;

  async function serveApi(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkToken(request, token);
    if (path === '/api/events') {
      checkMethod(request, 'GET');
      streamEvents(service, response);
    } else if (path.startsWith(CALL_PREFIX)) {
      checkMethod(request, 'POST');
      reply(response, 200, await service.call(path.slice(CALL_PREFIX.length), await readJson(request)));
    } else throw new Refusal(404, 'there is no such route');
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    checkHostAndOrigin(request);
    const [path] = (request.url ?? '').split('?');
    if (path.startsWith('/api/')) return serveApi(path, request, response);
    checkMethod(request, 'GET', 'HEAD');
    const asset = assets.get(path);
    if (asset) response.writeHead(200, { 'Content-Type': asset.type }).end(asset.bytes);
    else if (path === '/favicon.ico') response.writeHead(204).end();
    else if (!ticketUsed && sameSecret(path, ticket)) {
      ticketUsed = true;
      response.writeHead(303, { Location: home }).end();
    } else throw new Refusal(404, 'there is no such page; open the address that `fsmforge ui` printed');
  }

  const server = createServer((request, response) => {
    serve(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else if (error instanceof Refusal) reply(response, error.status, { failure: { message: error.message } });
      else reply(response, 500, { failure: failureOf(error) });
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw listenFailure(error, port);
  });

  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return {
    url: origin + home,
    singleUseUrl: origin + ticket,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
