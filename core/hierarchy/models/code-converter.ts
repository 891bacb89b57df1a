// One stack of state codes. The control logic only names the callee; a converter gives the code of its first state.
import { fewestBits } from '../../encoding/plain.ts';
import { bitsOf, BLOCKS, byStackAction, calleeKey, free, type Plan } from './model.ts';
import { calleesOf, wiredStates, type Pushdown } from './pushdown.ts';

const STACK = 'state_stack';

export function planCodeConverter(machine: Pushdown): Plan {
  const callees = calleesOf(machine);
  const says = fewestBits(callees.length);
  const numbers = new Map(callees.map((callee, number) => [calleeKey(callee), bitsOf(number, says)]));
  return {
    tableStates: new Map(wiredStates(machine).map((state, number) => [state, number])),
    given: 0,
    says,
    freeCodes: false,
    outcomes(_, action) {
      if (action.kind === 'call')
        return [{ given: '', says: numbers.get(calleeKey(action.callee)) ?? '', to: action.resume }];
      return [{ given: '', says: free(says), ...(action.kind === 'goto' && { to: action.state }) }];
    },
    wire(around) {
      const { next } = around;
      const entry = around.convert(callees, around.says, (module) => around.codeOf(machine.marked.entries[module]));
      const top = around.stack(STACK, next);
      return {
        given: [],
        next: next.map((wire, bit) => byStackAction(around, entry[bit], top[bit], wire)),
        wordOf: around.codeOf,
        links: [
          [BLOCKS.control, BLOCKS.converter, 'callee', says],
          [BLOCKS.converter, BLOCKS.select, 'first state', next.length],
          [BLOCKS.control, STACK, 'return state', next.length],
          [BLOCKS.control, BLOCKS.select, 'next state', next.length],
          [STACK, BLOCKS.select, 'top', next.length],
          [BLOCKS.select, BLOCKS.state, 'next state', next.length],
        ],
      };
    },
  };
}
