import { addressMap } from '../../../programming/template.ts';
import { concat, constant, type Expr } from '../../../rtl/expression.ts';
import { anyOf, bitsFor, bytesIn, fieldSlicer, select, shiftedIn } from '../../../rtl/gadgets.ts';
import { Module } from '../../../rtl/module.ts';
import { bytePort } from '../../byte-port.ts';
import { CONTROL_TEMPLATE, controlUnit } from '../control.ts';
import { FLAGS, OPERATIONS, OPERATION_BITS, type Operation } from '../instructions.ts';
import type { CoprocessorSize } from '../options.ts';
import { ARGUMENT_BYTES, COMMANDS, COUNT_BITS, argumentsOf, identityOf } from '../protocol.ts';
import type { Arguments, Command } from '../protocol.ts';
import { addDatapath } from './datapath.ts';
import { plainElements, plainOrCodedElements } from './element-source.ts';
import { addStore } from './store.ts';

/** The whole co-processor: it takes commands from the byte port, and runs the control unit over the datapath. */
export function coprocessorRtl(size: CoprocessorSize): Module {
  const about = `A co-processor for SAT, covering and colouring, with a matrix of ${size.rows} rows by ${size.columns} columns.`;
  const module = new Module('accelerator', about);
  const port = bytePort(module);
  const phase = module.states('link', ['receiving', 'decoding', 'loading', 'working', 'replying']);
  const command = module.register('command', 8 * (1 + ARGUMENT_BYTES), 'no reset');
  const received = module.register('received', bitsFor(ARGUMENT_BYTES));
  const is = (name: Command): Expr =>
    module.named(`is_${name}`, phase.is('decoding').and(command.slice(0, 8).eq(COMMANDS.indexOf(name))));
  const given = <Name extends Command>(name: Name): Arguments<Name, Expr> => argumentsOf(name, fieldSlicer(command, 8));
  module.when(phase.is('receiving').and(port.rxValid), () => {
    command.set(shiftedIn(command, port.rxData));
    received.set(received.add(1));
    module.when(received.eq(ARGUMENT_BYTES), () => {
      received.set(0);
      phase.go('decoding');
    });
  });
  module.when(phase.is('decoding'), () => phase.go('receiving'));

  const [newMatrix, loading, header] = [is('matrix'), phase.is('loading'), given('matrix')];
  const demand = { loading, taken: module.wire('element_taken'), full: module.wire('matrix_full') };
  const source = size.huffman
    ? plainOrCodedElements(module, port, demand, header.coded)
    : plainElements(module, port, demand);
  const store = addStore(module, size, header, { begin: newMatrix, loading, ...source });
  demand.taken.drive(store.ready);
  demand.full.drive(store.done);
  port.rxReady.drive(phase.is('receiving').or(source.wantsByte));
  module.when(newMatrix, () => phase.go('loading'));
  module.when(source.ended, () => phase.go('receiving'));

  const [start, resume, working] = [is('run'), is('resume'), phase.is('working')];
  const operation = module.wire('operation', OPERATION_BITS);
  const decoded = OPERATIONS.map((name, code) => module.named(`does_${name}`, working.and(operation.eq(code))));
  const does = (...names: Operation[]): Expr => anyOf(names.map((name) => decoded[OPERATIONS.indexOf(name)]));
  const { limit, slice } = given('run');
  const orders = { does, newMatrix, start, limit, newWeight: is('weight'), weight: given('weight') };
  const datapath = addDatapath(module, size, store, orders);
  const [cycles, decisions] = ['cycles', 'decisions'].map((name) => module.register(name, COUNT_BITS, 'no reset'));
  const [tired, ending] = [module.register('tired', 1, 'no reset'), module.register('ending', 2, 'no reset')];
  module.when(working, () => {
    cycles.set(cycles.add(1));
    tired.set(tired.or(cycles.at(slice)));
    ending.set(operation.slice(0, 2));
  });
  module.when(does('push'), () => decisions.set(decisions.add(1)));
  module.when(start.or(resume), () => {
    for (const cleared of [cycles, decisions, tired]) cleared.set(0);
    phase.go('working');
  });

  const flags = { ...datapath.flags, start, resume, tired };
  const { addressBits, dataBits } = addressMap(CONTROL_TEMPLATE);
  const { address, data } = given('write');
  const { y } = module.instance('control', controlUnit(), {
    x: concat(FLAGS.map((flag) => flags[flag])),
    we: is('write'),
    waddr: address.resized(addressBits),
    wdata: data.resized(dataBits),
    swap: is('swap'),
  });
  operation.drive(y);

  // The three replies stand in one row of bytes, and each is a stretch of it.
  const replies = [
    [is('identify'), Array.from(identityOf(size), (byte) => constant(byte, 8))],
    [does('blank', 'finish', 'pause'), bytesIn(concat([ending, datapath.found.resized(6), cycles, decisions]))],
    [is('result'), bytesIn(datapath.result)],
  ] as const;
  const bytes = replies.flatMap(([, own]) => own);
  const position = module.register('reply_position', bitsFor(bytes.length - 1), 'no reset');
  const sent = phase.is('replying').and(port.txReady);
  module.when(sent, () => position.set(position.add(1)));
  replies.reduce((first, [asked, { length }]) => {
    module.when(asked, () => {
      position.set(first);
      phase.go('replying');
    });
    module.when(sent.and(position.eq(first + length - 1)), () => phase.go('receiving'));
    return first + length;
  }, 0);
  port.txData.drive(select(position, bytes));
  port.txValid.drive(phase.is('replying'));
  return module;
}
