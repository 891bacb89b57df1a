import { concat, constant, type Expr } from '../../rtl/expression.ts';
import { bitsFor, bytesIn, fieldSlicer, select, shiftedIn } from '../../rtl/gadgets.ts';
import type { Module } from '../../rtl/module.ts';
import { bytePort } from '../byte-port.ts';
import { COMMANDS, bytesOf, type Command, type Layout } from './protocol.ts';

export interface CommandPort {
  /** Calls `act` to describe what happens in the one cycle after a request. Its fields hold until the reply has gone. */
  on(command: Command, act: (fields: Expr[]) => void): void;
  /** Call it once. A reply starts when `busy` is 0; the commands without one here reply with zeros. */
  finish(busy: Expr, replies: Partial<Record<Command, readonly Expr[]>>): void;
}

/** Gives a module its byte port. Each command has its own length, so that a flip does not cost the bytes of a column. */
export function commandPort(module: Module, layouts: Readonly<Record<Command, Layout>>): CommandPort {
  const port = bytePort(module);
  const [requestBytes, replyBytes] = (['request', 'reply'] as const).map((side) =>
    COMMANDS.map((name) => bytesOf(layouts[name][side])),
  );
  const phase = module.states('link', ['idle', 'receiving', 'starting', 'replying']);
  const command = module.register('command', bitsFor(COMMANDS.length - 1));
  const request = module.register('request', 8 * Math.max(...requestBytes), 'no reset');
  const position = module.register('byte_position', bitsFor(Math.max(...requestBytes, ...replyBytes) - 1));
  const step = (lengths: readonly number[], after: 'starting' | 'idle'): void => {
    const lasts = lengths.map((length) => constant(length - 1, position.width));
    position.set(position.add(1));
    module.when(position.eq(select(command, lasts)), () => {
      position.set(0);
      phase.go(after);
    });
  };
  module.when(phase.is('idle').and(port.rxValid), () => {
    command.set(port.rxData.slice(0, command.width));
    phase.go('receiving');
  });
  module.when(phase.is('receiving').and(port.rxValid), () => {
    request.set(shiftedIn(request, port.rxData));
    step(requestBytes, 'starting');
  });
  module.when(phase.is('starting'), () => phase.go('replying'));
  module.when(port.txValid.and(port.txReady), () => step(replyBytes, 'idle'));
  port.rxReady.drive(phase.is('idle').or(phase.is('receiving')));

  return {
    on(name, act) {
      // Bytes enter at the top, so a short request ends up there.
      const low = request.width - 8 * bytesOf(layouts[name].request);
      const fields = layouts[name].request.map(fieldSlicer(request, low));
      module.when(phase.is('starting').and(command.eq(COMMANDS.indexOf(name))), () => act(fields));
    },
    finish(busy, replies) {
      const width = 8 * Math.max(...replyBytes);
      const words = COMMANDS.map((name) => concat(replies[name] ?? [constant(0, 8)]).resized(width));
      const reply = module.named('reply', select(command, words));
      port.txData.drive(select(position, bytesIn(reply)));
      port.txValid.drive(phase.is('replying').and(busy.not()));
    },
  };
}
