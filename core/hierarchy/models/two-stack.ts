// A register and a stack for modules, and another pair for states. The states of different modules share codes.
import { fewestBits } from '../../encoding/plain.ts';
import type { Link } from '../../structures/parts.ts';
import { MAIN, type Callee } from '../scheme.ts';
import { bitsOf, BLOCKS, byStackAction, calleeKey, free, type Plan } from './model.ts';
import { calleesOf, wiredStates, type Pushdown } from './pushdown.ts';

const [MODULE_STACK, STATE_STACK] = ['module_stack', 'state_stack'];

export function planTwoStack(machine: Pushdown): Plan {
  const { states, entries, scheme } = machine.marked;
  const moduleBits = fewestBits(scheme.modules.length);
  const moduleCode = (module: number): string => bitsOf(module, moduleBits);
  const contextOf = (state: number): string => moduleCode(states[state].module);
  // Without virtual modules, the control logic gives the callee's own code.
  const adaptive = scheme.virtuals.length > 0;
  const callees = adaptive ? calleesOf(machine) : scheme.modules.map((_, index): Callee => ({ kind: 'module', index }));
  const says = fewestBits(callees.length);
  const numbers = new Map(callees.map((callee, number) => [calleeKey(callee), bitsOf(number, says)]));
  return {
    tableStates: new Map(wiredStates(machine).map((state) => [state, state - entries[states[state].module]])),
    given: moduleBits,
    says,
    freeCodes: false,
    outcomes(state, action) {
      const given = contextOf(state);
      if (action.kind === 'call')
        return [{ given, says: numbers.get(calleeKey(action.callee)) ?? '', to: action.resume }];
      return [{ given, says: free(says), ...(action.kind === 'goto' && { to: action.state }) }];
    },
    wire(around) {
      const { builder, next } = around;
      const nextModule = builder.later(moduleBits);
      const module = nextModule.map((wire) => builder.register(wire));
      const callee = adaptive ? around.convert(callees, around.says, moduleCode) : around.says;
      const topModule = around.stack(MODULE_STACK, module);
      const topState = around.stack(STATE_STACK, next);
      builder.connect(
        nextModule,
        module.map((wire, bit) => byStackAction(around, callee[bit], topModule[bit], wire)),
      );
      const begin = around.codeOf(entries[MAIN]);
      const called: Link[] = adaptive
        ? [
            [BLOCKS.control, BLOCKS.converter, 'callee', says],
            [BLOCKS.converter, BLOCKS.module, 'module', moduleBits],
          ]
        : [[BLOCKS.control, BLOCKS.module, 'callee', says]];
      return {
        given: module,
        next: next.map((wire, bit) => byStackAction(around, Number(begin[bit] === '1'), topState[bit], wire)),
        context: { registers: module, codeOf: contextOf },
        wordOf: (state) => contextOf(state) + around.codeOf(state),
        links: [
          ...called,
          [BLOCKS.module, BLOCKS.control, 'module', moduleBits],
          [BLOCKS.module, MODULE_STACK, 'caller', moduleBits],
          [MODULE_STACK, BLOCKS.module, 'top', moduleBits],
          [BLOCKS.control, STATE_STACK, 'return state', next.length],
          [BLOCKS.control, BLOCKS.select, 'next state', next.length],
          [STATE_STACK, BLOCKS.select, 'top', next.length],
          [BLOCKS.select, BLOCKS.state, 'next state', next.length],
        ],
      };
    },
  };
}
