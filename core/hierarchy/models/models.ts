import { planCodeConverter } from './code-converter.ts';
import type { StackModel } from './model.ts';
import { planReturnStack } from './return-stack.ts';
import { planTwoStack } from './two-stack.ts';

export const STACK_MODELS: readonly StackModel[] = [
  {
    id: 'two-stack',
    title: 'Two stacks',
    help: 'for a graph-scheme: one stack for modules and one for states',
    marking: 'moore',
    textbook: true,
    tailCalls: false,
    plan: planTwoStack,
  },
  {
    id: 'code-converter',
    title: 'Code converter',
    help: "for a graph-scheme: one stack of states, and a converter from a module to its first state's code",
    marking: 'moore',
    textbook: false,
    tailCalls: false,
    plan: planCodeConverter,
  },
  {
    id: 'return-stack',
    title: 'Return stack',
    help: 'for a graph-scheme: one stack of encoded return states, with direct calls and tail calls',
    marking: 'mealy',
    textbook: false,
    tailCalls: true,
    plan: planReturnStack,
  },
];
