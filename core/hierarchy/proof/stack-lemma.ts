// Shows that the circuit's stack is a stack, whatever the control logic asks of it.
//
// Push, pop and the data are cut from their logic. If no cycle does both, none pushes on a full stack and none pops
// an empty one, then `top` is the last word pushed and not yet popped, and `full` tells whether all words are in use.
// The contents are never listed: a shifting stack is checked register by register, and a memory through the addresses
// that each height of the stack reads and writes.
import type { Memory, Signal } from '../../circuit/circuit.ts';
import type { Bdd } from '../../logic/bdd.ts';
import { claim, type CircuitMap, type StackColumn } from './map.ts';
import { Signals, type Subject } from './signals.ts';

type Deed = 'idle' | 'push' | 'pop';
type Given = [Signal, Bdd][];

/** The values of push and pop for each deed that these signals can ask for. */
function deedsOf({ push, pop }: CircuitMap): Map<Deed, Given> {
  const deeds = new Map<Deed, Given>();
  for (const deed of ['idle', 'push', 'pop'] as const) {
    const given: Given = [];
    if (push !== undefined) given.push([push, Number(deed === 'push')]);
    if (pop !== undefined) given.push([pop, Number(deed === 'pop')]);
    const values = new Map<Signal, Bdd>([...given, [0, 0], [1, 1]]);
    if (given.every(([signal, value]) => values.get(signal) === value)) deeds.set(deed, given);
  }
  return deeds;
}

function checkChain(subject: Subject, map: CircuitMap, { data, top }: StackColumn, chain: readonly Signal[]): void {
  claim(chain.length >= map.depth && top === chain[0], 'a column of the stack is not as the map says');
  for (const [deed, given] of deedsOf(map)) {
    const now = new Signals(subject, given);
    chain.forEach((register, word) => {
      const source = deed === 'idle' ? register : deed === 'pop' ? chain.at(word + 1) : word ? chain[word - 1] : data;
      if (source === undefined) return;
      // Cutting the data keeps the control logic out of the diagrams.
      const cycle = deed === 'push' && word === 0 ? new Signals(subject, [[data, subject.unknown()], ...given]) : now;
      claim(
        cycle.next(register) === cycle.value(source),
        `word ${word} of the stack is wrong after a cycle of ${deed}`,
      );
    });
  }
}

/** Block RAM gives an unknown word at the edge of a push, which the top must then bypass. */
function checkBlockTop(subject: Subject, map: CircuitMap, { data, top }: StackColumn, read: Signal): void {
  for (const [deed, given] of deedsOf(map)) {
    const before = new Signals(subject, [[data, subject.unknown()], ...given]);
    const isRegister = (signal: Signal): boolean => signal >= subject.firstRegister && signal < subject.firstLut;
    const after = new Signals(subject, [], (signal) => (isRegister(signal) ? before.next(signal) : undefined));
    const wanted = before.value(deed === 'push' ? data : read);
    claim(after.value(top) === wanted, `the top of the stack is wrong after a cycle of ${deed}`);
  }
}

/** Bits that must be constant, as a text. */
function fixed(values: readonly Bdd[], what: string): string {
  claim(
    values.every((value) => value < 2),
    `${what} depends on more than the height of the stack`,
  );
  return values.join('');
}

/** Walks the pointer up from its reset value, and back from each height. Any code of the heights would do. */
function checkHeights(subject: Subject, map: CircuitMap, memories: readonly Memory[]): void {
  const { depth, pointer, overflow } = map;
  const deeds = deedsOf(map);
  const codes = [pointer.map((register) => subject.register(register).init).join('')];
  /** For each memory, the address of the top word at each height. */
  const slots = memories.map((): string[] => ['none']);
  for (let height = 0; height < codes.length; height++) {
    const held = pointer.map((register, bit): Given[number] => [register, Number(codes[height][bit])]);
    const uncut = new Signals(subject, held);
    if (overflow) claim(uncut.value(overflow.full) === Number(height === depth), `'full' is wrong at height ${height}`);
    const checkRead = (cycle: Signals, memory: number, at: number): void => {
      if (at === 0) return;
      for (const bit of memories[memory].bits) {
        const address = fixed(cycle.all(subject.lut(bit).fanins), 'a read address');
        claim(address === slots[memory][at], `${memories[memory].name} reads a wrong word at height ${at}`);
      }
    };
    memories.forEach(({ registers }, memory) => registers ?? checkRead(uncut, memory, height));

    for (const [deed, given] of deeds) {
      const reached = height + { idle: 0, push: 1, pop: -1 }[deed];
      if (reached < 0 || reached > depth) continue;
      const cycle = new Signals(subject, [...held, ...given]);
      const code = fixed(
        pointer.map((register) => cycle.next(register)),
        'the pointer',
      );
      if (deed === 'push') codes.push(code);
      claim(code === codes[reached], `the pointer is wrong after a cycle of ${deed} at height ${height}`);
      memories.forEach(({ name, write, registers }, memory) => {
        claim(
          !!write && cycle.value(write.enable) === Number(deed === 'push'),
          `${name} is not written on just a push`,
        );
        if (deed === 'push') slots[memory].push(fixed(cycle.all(write.address), 'a write address'));
        else if (registers) checkRead(cycle, memory, reached);
      });
    }
  }
  // So a push spoils no word in use, not even in a cycle that the clock enable holds back.
  for (const addresses of slots) claim(new Set(addresses).size === addresses.length, 'two words share an address');
}

export function checkStack(subject: Subject, map: CircuitMap): void {
  const memories = new Set<Memory>();
  for (const column of map.columns) {
    if (!column) continue;
    if ('chain' in column) {
      checkChain(subject, map, column, column.chain);
      continue;
    }
    const memory = subject.circuit.memories?.[column.memory];
    claim(!!memory?.write && memory.write.data[column.bit] === column.data, 'a memory is not given the pushed word');
    memories.add(memory);
    const read = memory.bits[column.bit];
    if (memory.registers) checkBlockTop(subject, map, column, read);
    else claim(column.top === read, `the top of the stack does not come from ${memory.name}`);
  }
  if (map.overflow || memories.size > 0) checkHeights(subject, map, [...memories]);
}
