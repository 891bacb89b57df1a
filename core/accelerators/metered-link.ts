import type { Link, Model } from './architecture.ts';
import type { Exchange } from './replay-bench.ts';

export function modelLink(model: Model): Link {
  return { exchange: async (request) => model(request) };
}

/** A bench replays no more than this, so that it stays a small file. */
const MOST_KEPT_BYTES = 100_000;

/** Counts what crosses a link, and keeps the first exchanges for a bench. */
export class MeteredLink implements Link {
  readonly traffic = { exchanges: 0, bytesSent: 0, bytesReceived: 0 };
  readonly transcript: Exchange[] = [];
  private readonly link: Link;

  constructor(link: Link) {
    this.link = link;
  }

  async exchange(request: Uint8Array, replyBytes: number): Promise<Uint8Array> {
    const { traffic } = this;
    const reply = await this.link.exchange(request, replyBytes);
    if (reply.length !== replyBytes) throw new Error(`the accelerator sent ${reply.length} bytes, not ${replyBytes}`);
    if (traffic.bytesSent + traffic.bytesReceived < MOST_KEPT_BYTES)
      this.transcript.push({ request: request.slice(), reply: reply.slice() });
    traffic.exchanges++;
    traffic.bytesSent += request.length;
    traffic.bytesReceived += reply.length;
    return reply;
  }
}
