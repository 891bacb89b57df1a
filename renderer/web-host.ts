import type { CallName, Host, Reply, ServiceEvent } from '../main/service/api.ts';

const TOKEN_KEY = 'fsmforge-token';
const RETRY_MS = 1000;
/** Browsers let 64 KiB of requests outlive their page. */
const MOST_LASTING_BYTES = 60_000;
const UNREACHABLE = 'fsmforge cannot be reached; check that `fsmforge ui` is still running';

/** Read for each request: pasting the address of a restarted server changes only the fragment, and keeps the page. */
function authorization(): Record<string, string> {
  let token = /^#token=([\w-]+)$/.exec(location.hash)?.[1];
  try {
    if (token) sessionStorage.setItem(TOKEN_KEY, token);
    else token = sessionStorage.getItem(TOKEN_KEY) ?? undefined;
  } catch {
    // Where storage is forbidden, the fragment has to do.
  }
  return { Authorization: `Bearer ${token ?? ''}` };
}

let lastingBytes = 0;

async function send(name: CallName, request: unknown): Promise<Reply> {
  const body = new TextEncoder().encode(JSON.stringify(request));
  // A save should arrive even if the tab is closing.
  const keepalive = name === 'machine.save' && lastingBytes + body.length <= MOST_LASTING_BYTES;
  if (keepalive) lastingBytes += body.length;
  try {
    const headers = { ...authorization(), 'Content-Type': 'application/json' };
    const response = await fetch(`/api/call/${name}`, { method: 'POST', headers, body, keepalive });
    return (await response.json()) as Reply;
  } catch {
    return { failure: { message: UNREACHABLE } };
  } finally {
    if (keepalive) lastingBytes -= body.length;
  }
}

/** Ends when the stream does. EventSource would not do: it cannot send the token in a header. */
async function readEvents(onOpen: () => void, onEvent: (event: ServiceEvent) => void): Promise<void> {
  const response = await fetch('/api/events', { headers: authorization() });
  if (!response.ok || !response.body) return;
  onOpen();
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) if (line) onEvent(JSON.parse(line) as ServiceEvent);
  }
}

/** Each in a task of its own, so that a listener's fault is reported and does not end the stream. */
function tell<Value>(listeners: readonly ((value: Value) => void)[], value: Value): void {
  for (const listener of listeners) queueMicrotask(() => listener(value));
}

export function createWebHost(): Host {
  const eventListeners: ((event: ServiceEvent) => void)[] = [];
  const connectionListeners: ((connected: boolean) => void)[] = [];
  let connected = true;
  let firstAttempt: Promise<void> | undefined;

  function setConnected(now: boolean): void {
    if (now !== connected) tell(connectionListeners, now);
    connected = now;
  }

  async function stayConnected(onAttempt: () => void): Promise<never> {
    const onOpen = (): void => {
      setConnected(true);
      onAttempt();
    };
    for (;;) {
      await readEvents(onOpen, (event) => tell(eventListeners, event)).catch(() => undefined);
      setConnected(false);
      onAttempt();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  const connect = (): Promise<void> => (firstAttempt ??= new Promise((resolve) => void stayConnected(resolve)));

  return {
    async send(name, request) {
      // The stream comes first, so that no event falls between an answer and its opening.
      await connect();
      return send(name, request);
    },
    onEvent(listener) {
      eventListeners.push(listener);
      void connect();
    },
    onConnection(listener) {
      connectionListeners.push(listener);
      if (!connected) listener(false);
    },
  };
}
