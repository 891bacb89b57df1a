// One stack of short words for the return states. Calls and returns are ordinary transitions of the control logic.
import { multiplex } from '../../circuit/parts.ts';
import { fewestBits } from '../../encoding/plain.ts';
import type { Link } from '../../structures/parts.ts';
import { bitsOf, BLOCKS, free, type Plan } from './model.ts';
import { calleesOf, pushes, returnStates, wiredStates, type Pushdown } from './pushdown.ts';

const STACK = 'return_stack';

/** A word is read at an End, which knows its module. So only return states of the same End need different words. */
function numberReturns(during: ReadonlyMap<number, ReadonlySet<number>>, modules: number): Map<number, number>[] {
  const taken = Array.from({ length: modules }, () => new Map<number, number>());
  for (const [state, running] of [...during].sort(([, a], [, b]) => b.size - a.size)) {
    const rivals = [...running].map((module) => taken[module]);
    let word = 0;
    while (rivals.some((words) => words.has(word))) word++;
    for (const words of rivals) words.set(word, state);
  }
  return taken;
}

export function planReturnStack(machine: Pushdown): Plan {
  const { states, entries, scheme } = machine.marked;
  const returnsOf = numberReturns(returnStates(machine), scheme.modules.length);
  const words = new Map(returnsOf.flatMap((taken) => [...taken].map(([word, state]) => [state, word] as const)));
  const width = fewestBits([...words.values()].reduce((most, word) => Math.max(most, word + 1), 0));
  const wordOf = (state: number): string => bitsOf(words.get(state) ?? 0, width);
  // Only a virtual call needs a converter. The logic then raises a flag, and gives the virtual module's number.
  const virtuals = calleesOf(machine).filter(({ kind }) => kind === 'virtual');
  const numberBits = fewestBits(virtuals.length);
  const direct = virtuals.length > 0 ? `0${free(numberBits)}` : '';
  return {
    tableStates: new Map(wiredStates(machine).map((state, number) => [state, number])),
    given: width,
    says: width + direct.length,
    halting: free(width) + direct,
    freeCodes: true,
    outcomes(state, action) {
      const given = free(width);
      if (action.kind === 'goto') return [{ given, says: free(width) + direct, to: action.state }];
      if (action.kind === 'return')
        return [...returnsOf[states[state].module]].map(([word, to]) => ({
          given: bitsOf(word, width),
          says: free(width) + direct,
          to,
        }));
      const word = pushes(machine, state, action) ? wordOf(action.resume) : free(width);
      const { kind, index } = action.callee;
      if (kind === 'virtual') return [{ given, says: `${word}1${bitsOf(index, numberBits)}` }];
      return [{ given, says: word + direct, to: entries[index] }];
    },
    wire(around) {
      const { builder, next, says } = around;
      const given = around.stack(STACK, says.slice(0, width));
      const links: Link[] = [
        [BLOCKS.control, STACK, 'return word', width],
        [STACK, BLOCKS.control, 'top', width],
      ];
      if (virtuals.length === 0)
        return { given, next, wordOf, links: [...links, [BLOCKS.control, BLOCKS.state, 'next state', next.length]] };
      const entry = around.convert(virtuals, says.slice(width + 1), (module) => around.codeOf(entries[module]));
      links.push(
        [BLOCKS.control, BLOCKS.converter, 'virtual module', numberBits],
        [BLOCKS.converter, BLOCKS.select, 'first state', next.length],
        [BLOCKS.control, BLOCKS.select, 'next state', next.length],
        [BLOCKS.select, BLOCKS.state, 'next state', next.length],
      );
      return {
        given,
        next: next.map((wire, bit) => multiplex(builder, [says[width]], [wire, entry[bit]])),
        wordOf,
        links,
      };
    },
  };
}
