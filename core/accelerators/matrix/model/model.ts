import { addressMap } from '../../../programming/template.ts';
import type { Model } from '../../architecture.ts';
import { fieldReader, packed } from '../../bytes.ts';
import { CONTROL_TEMPLATE } from '../control.ts';
import { readElements } from '../elements.ts';
import { FLAGS, OPERATIONS, OPERATION_BITS } from '../instructions.ts';
import type { CoprocessorSize } from '../options.ts';
import { ARGUMENT_BYTES, COMMANDS, COUNT_BITS, argumentsOf, identityOf, joined } from '../protocol.ts';
import { Datapath } from './datapath.ts';

const [PAUSE, PUSH] = [OPERATIONS.indexOf('pause'), OPERATIONS.indexOf('push')];
const SELECT_BITS = Math.log2(FLAGS.length);

/** The template, as the words that were written to it: so the model runs whatever program it was sent. */
class ControlUnit {
  private readonly map = addressMap(CONTROL_TEMPLATE);
  private readonly banks = [0, 1].map(() => new Int32Array(2 ** this.map.addressBits));
  private readonly transitions = this.map.memories[1].base;
  private readonly flags: readonly (() => boolean)[];
  private state = 0;

  constructor(flags: readonly (() => boolean)[]) {
    this.flags = flags;
  }

  write(address: number, data: number): void {
    this.banks[1][address] = data;
  }

  swap(): void {
    this.banks.reverse();
    this.state = 0;
  }

  /** Takes a transition, and gives the operation of the next cycle. */
  step(): number {
    const { flags, state } = this;
    const words = this.banks[0];
    const first = flags[words[state] >> SELECT_BITS]() ? 2 : 0;
    const second = flags[words[state] % FLAGS.length]() ? 1 : 0;
    const word = words[this.transitions + 4 * state + first + second];
    this.state = word >> OPERATION_BITS;
    return word & ((1 << OPERATION_BITS) - 1);
  }
}

/** The co-processor after its reset. Each request must hold whole commands. */
export function coprocessorModel(size: CoprocessorSize): Model {
  const datapath = new Datapath(size);
  const now = { start: false, resume: false, tired: false };
  const tests = { ...datapath.tests(), start: () => now.start, resume: () => now.resume, tired: () => now.tired };
  const control = new ControlUnit(FLAGS.map((flag) => tests[flag]));
  const named = datapath.operations();
  const operations = OPERATIONS.map((name) => named[name]);

  const work = (signal: 'start' | 'resume', slice: number): Uint8Array => {
    now[signal] = true;
    let operation = control.step();
    now[signal] = now.tired = false;
    const allowed = 2 ** slice;
    let [cycles, decisions] = [0, 0];
    for (; operation > PAUSE; cycles++) {
      const next = control.step();
      operations[operation]();
      if (operation === PUSH) decisions++;
      now.tired = cycles >= allowed;
      operation = next;
    }
    return packed([
      [operation, 2],
      [Number(datapath.found), 6],
      [cycles + 1, COUNT_BITS],
      [decisions, COUNT_BITS],
    ]);
  };

  return (request) => {
    const replies: Uint8Array[] = [];
    for (let at = 0; at < request.length;) {
      if (at + ARGUMENT_BYTES >= request.length) throw new RangeError('the request ends within a command');
      const next = fieldReader(request.subarray(at, (at += 1 + ARGUMENT_BYTES)));
      const command = COMMANDS[next(8)];
      if (command === 'identify') replies.push(identityOf(size));
      else if (command === 'result') replies.push(packed(datapath.result()));
      else if (command === 'swap') control.swap();
      else if (command === 'resume') replies.push(work('resume', argumentsOf(command, next).slice));
      else if (command === 'run') {
        const { slice, limit } = argumentsOf(command, next);
        datapath.start(limit);
        replies.push(work('start', slice));
      } else if (command === 'write') {
        const { address, data } = argumentsOf(command, next);
        control.write(address, data);
      } else if (command === 'weight') {
        const { column, weight } = argumentsOf(command, next);
        datapath.weights[column] = weight;
      } else if (command === 'matrix') {
        const header = argumentsOf(command, next);
        const [rows, columns] = [header.lastRow + 1, header.lastColumn + 1];
        if (rows > size.rows || columns > size.columns)
          throw new RangeError(`a matrix of ${rows} by ${columns} does not fit in ${size.rows} by ${size.columns}`);
        const { elements, bytes } = readElements(
          request.subarray(at),
          rows * columns,
          Boolean(header.coded && size.huffman),
        );
        datapath.load(header, elements);
        at += bytes;
      }
    }
    return joined(replies);
  };
}
