import { constant, type Expr } from '../rtl/expression.ts';
import { bitsFor, bytesIn, select, shiftedIn } from '../rtl/gadgets.ts';
import type { Module, Wire } from '../rtl/module.ts';
import { bytesFor } from './bytes.ts';

/** Two streams of bytes. One moves at a clock edge at which its `valid` and `ready` are both 1. */
export interface BytePort {
  readonly rxData: Expr;
  readonly rxValid: Expr;
  readonly rxReady: Wire;
  readonly txData: Wire;
  readonly txValid: Wire;
  readonly txReady: Expr;
}

export function bytePort(module: Module): BytePort {
  const [rxData, rxValid, txReady] = [module.input('rx_data', 8), module.input('rx_valid'), module.input('tx_ready')];
  const [rxReady, txData, txValid] = [module.wire('listening'), module.wire('sent_byte', 8), module.wire('sending')];
  module.output('rx_ready', rxReady);
  module.output('tx_data', txData);
  module.output('tx_valid', txValid);
  return { rxData, rxValid, rxReady, txData, txValid, txReady };
}

export const CYCLE_BITS = 48;

/** The hardware's side of requests and replies of fixed sizes. */
export interface Conversation {
  /** The last request; it holds from `start` until the reply has gone. */
  readonly request: Expr;
  /** 1 in the one cycle before the work. */
  readonly start: Expr;
  /** 1 from the cycle after `start`, up to and with the first in which `done` is 1. */
  readonly working: Expr;
  /** The cycles in which `working` was 1 since the last `start`, in CYCLE_BITS. */
  readonly cycles: Expr;
  /** Call it once. The reply must hold from the cycle after `done` until the next request. */
  finish(done: Expr, reply: Expr): void;
}

/** Gives a module its byte port. It takes a request, works until it is done, and sends the reply, lowest byte first. */
export function converse(module: Module, requestBits: number): Conversation {
  const port = bytePort(module);
  const requestBytes = bytesFor(requestBits);
  const phase = module.states('link', ['receiving', 'starting', 'working', 'replying']);
  const request = module.register('request', 8 * requestBytes, 'no reset');
  const cycles = module.register('cycles', CYCLE_BITS, 'no reset');
  const finish = (done: Expr, reply: Expr): void => {
    const replyBytes = bytesFor(reply.width);
    const position = module.register('byte_position', bitsFor(Math.max(requestBytes, replyBytes) - 1));
    const step = (bytes: number, after: 'starting' | 'receiving'): void => {
      position.set(position.add(1));
      module.when(position.eq(bytes - 1), () => {
        position.set(0);
        phase.go(after);
      });
    };
    module.when(phase.is('receiving').and(port.rxValid), () => {
      request.set(shiftedIn(request, port.rxData));
      step(requestBytes, 'starting');
    });
    module.when(phase.is('starting'), () => {
      cycles.set(constant(0, CYCLE_BITS));
      phase.go('working');
    });
    module.when(phase.is('working'), () => {
      cycles.set(cycles.add(1));
      module.when(done, () => phase.go('replying'));
    });
    module.when(phase.is('replying').and(port.txReady), () => step(replyBytes, 'receiving'));
    port.txData.drive(select(position, bytesIn(module.named('reply', reply.resized(8 * replyBytes)))));
    port.txValid.drive(phase.is('replying'));
    port.rxReady.drive(phase.is('receiving'));
  };
  return {
    request: request.slice(0, requestBits),
    start: phase.is('starting'),
    working: phase.is('working'),
    cycles,
    finish,
  };
}
