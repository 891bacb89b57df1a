import type { AnswerOf, CallName, Failure, Host, RequestOf } from '../main/service/api.ts';
import { createWebHost } from './web-host.ts';

/** The desktop's preload script leaves its host on the window. */
export const host: Host = (globalThis as { fsmforgeHost?: Host }).fsmforgeHost ?? createWebHost();

export class CallError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export async function call<Name extends CallName>(name: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
  // Both hosts get plain JSON: reactive proxies cannot cross to another process.
  const reply = await host.send(name, JSON.parse(JSON.stringify(request)));
  if ('failure' in reply) throw new CallError(reply.failure);
  return reply.answer as AnswerOf<Name>;
}
