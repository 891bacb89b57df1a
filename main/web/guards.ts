import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const MOST_BODY_BYTES = 64 * 2 ** 20;

/** A request that gets an error status, and the reason in words. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const newSecret = (): string => randomBytes(24).toString('base64url');

export function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** The name defeats DNS rebinding. The port is free, so that a tunnel may use another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

export function checkHostAndOrigin({ headers: { host = '', origin } }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'fsmforge answers only as 127.0.0.1 or localhost');
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, 'other sites may not call fsmforge');
}

export function checkToken({ headers: { authorization = '' } }: IncomingMessage, token: string): void {
  if (!sameSecret(authorization, `Bearer ${token}`))
    throw new Refusal(401, 'this page has no valid token; open the whole address that `fsmforge ui` printed');
}

export function checkMethod({ method = '' }: IncomingMessage, ...allowed: string[]): void {
  if (!allowed.includes(method)) throw new Refusal(405, `use ${allowed.join(' or ')} here`);
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'the request must be application/json');
  const chunks: Buffer[] = [];
  let size = 0;
  // An excess is read and dropped: a browser shows no answer that comes before its upload has ended.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BODY_BYTES)
    throw new Refusal(413, `the request exceeds ${MOST_BODY_BYTES / 2 ** 20} MiB; send fewer or smaller files`);
  try {
    return JSON.parse(Buffer.concat(chunks).toString('utf8'));
  } catch {
    throw new Refusal(400, 'the request is not valid JSON');
  }
}
