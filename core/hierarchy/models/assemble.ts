// Puts a model's control logic, its stack and its adaptive parts together as one circuit.
import { CircuitBuilder, type Wire } from '../../circuit/builder.ts';
import type { Circuit, Clocking, Signal } from '../../circuit/circuit.ts';
import { and, not, xor } from '../../circuit/parts.ts';
import type { Cube } from '../../logic/cube.ts';
import { ONE, ZERO, type Network, type Table } from '../../logic/network.ts';
import type { Link } from '../../structures/parts.ts';
import type { CircuitMap, StackColumn } from '../proof/map.ts';
import { MAIN } from '../scheme.ts';
import { addBody, type Body } from './bodies.ts';
import type { ControlTable } from './control-table.ts';
import { addBindings, BINDINGS, converterTable, ownName } from './converter.ts';
import { free, type Plan, type ReturnWord } from './model.ts';
import { readsResult, returnStates, wiredState, type Pushdown } from './pushdown.ts';
import { Stacks, type StackStorage } from './stack.ts';

export interface Blueprint {
  readonly machine: Pushdown;
  readonly plan: Plan;
  readonly control: ControlTable;
  readonly network: Network;
  readonly bodies: readonly Body[];
  readonly lutInputs: number;
  readonly clocking: Clocking;
  readonly latency: 0 | 1;
  /** The logic of a table with one state. */
  combinational(table: Table): Network;
}

/** A circuit that is not proved yet. */
export interface Assembled {
  readonly circuit: Circuit;
  readonly map: CircuitMap;
  /** For each marked state, what the code bits hold in it; null if the circuit does without it. */
  readonly codes: readonly (Cube | null)[];
  readonly returns: readonly ReturnWord[];
  /** Each stack, with the bits of a word that the circuit keeps. */
  readonly stacks: readonly { readonly name: string; readonly width: number }[];
  readonly links: readonly Link[];
  readonly stateBits: number;
  readonly converterLuts: number;
}

export function assembleModel(blueprint: Blueprint, storage: StackStorage): Assembled {
  const { machine, plan, control, network, bodies, clocking, latency } = blueprint;
  const { marked, depth, canOverflow } = machine;
  const { scheme } = marked;
  const builder = new CircuitBuilder(blueprint.lutInputs);
  const conditions = builder.inputs(scheme.inputs);
  const readBinding = addBindings(builder, scheme);
  const running = builder.later(bodies.length);
  const templates = bodies.map((body, i) => addBody(builder, scheme, body, [...conditions, running[i]]));
  const endings = templates.flatMap(({ ending }) => ending);

  const [given, full] = [builder.later(plan.given), builder.later(Number(canOverflow))];
  const nextResult = builder.later(Number(control.hasResult));
  const result = nextResult.map((wire) => builder.register(wire));
  const nextState = builder.later(network.registers.length);
  const state = network.registers.map(({ init }, bit) => builder.register(nextState[bit], init));
  // The registers stay outside the network, so that a model can put a selector before them.
  const logic = builder.network(
    { registers: [], luts: network.luts, drivers: [...network.drivers, ...network.registers.map(({ next }) => next)] },
    [...control.inputs({ conditions, given, endings, result, full }), ...state],
  ).outputs;
  const said = control.outputs(logic);
  const [[push], [pop]] = [said.push, said.pop];
  const stacks = new Stacks(builder, { storage, depth, watched: canOverflow }, push, pop);

  const tableCode = (number: number): Cube =>
    network.registers.map(({ code }) => (code[number] === ONE ? '1' : code[number] === ZERO ? '0' : '-')).join('');
  const codeOf = (markedState: number): Cube => tableCode(plan.tableStates.get(wiredState(marked, markedState)) ?? 0);
  let converterLuts = 0;
  const wiring = plan.wire({
    builder,
    push,
    pop,
    says: said.says,
    next: logic.slice(network.drivers.length),
    codeOf,
    stack: (name, data) => stacks.add(name, data),
    convert(callees, number, target) {
      const converter = blueprint.combinational(converterTable(scheme, callees, number.length, target));
      converterLuts = converter.luts.length;
      return builder.network(converter, [...number, ...readBinding(number)]).outputs;
    },
  });
  builder.connect([...given, ...nextState, ...nextResult], [...wiring.given, ...wiring.next, ...said.value]);
  builder.connect(full, canOverflow ? [stacks.full] : []);
  const context = wiring.context?.registers ?? [];
  const wiredCode = (markedState: number): Cube => (wiring.context?.codeOf(markedState) ?? '') + codeOf(markedState);
  // The table's own `running` outputs keep these codes apart, but their logic may read the templates that they start.
  const holds = (code: Cube): Wire =>
    and(
      builder,
      [...context, ...state].flatMap((wire, bit) =>
        code[bit] === '-' ? [] : code[bit] === '1' ? wire : not(builder, wire),
      ),
    );
  builder.connect(
    running,
    bodies.map(({ module }) => holds(wiredCode(marked.entries[module]))),
  );
  const operation = said.operation.map((wire, column) =>
    xor(builder, [wire, ...templates.map(({ changes }) => changes[column])]),
  );
  const shown = (wires: readonly Wire[], rest: Cube): readonly Wire[] =>
    latency ? wires.map((wire, column) => builder.register(wire, rest[column] === '1' ? 1 : 0)) : wires;
  builder.outputs(scheme.outputs, shown(operation, scheme.restOutputs));
  builder.outputs([{ name: ownName(scheme, 'overflow') }], shown(said.overflow, '0'), true);

  const replaces = scheme.pinout && { replaces: { name: scheme.name, ...scheme.pinout } };
  const frame = {
    code: [...context, ...state, ...result, ...templates.flatMap(({ code }) => code)],
    latency,
    clocking,
    ...replaces,
  };
  const { circuit, signalOf } = builder.finishTraced(frame);

  const signalsOf = (wires: readonly Wire[]): Signal[] => wires.flatMap((wire) => signalOf(wire) ?? []);
  const memoryOf = (name: string): number => circuit.memories?.findIndex((memory) => memory.name === name) ?? -1;
  const columns = stacks.columns.map(({ stack, bit, chain, ...wires }): StackColumn | null => {
    const [data, top] = [signalOf(wires.data), signalOf(wires.top)];
    if (data === undefined || top === undefined) return null;
    return { data, top, ...(chain ? { chain: signalsOf(chain) } : { memory: memoryOf(stack), bit }) };
  });
  const bodyCodes = (markedState: number): Cube =>
    bodies
      .map(
        ({ module, program }) =>
          program.codes[marked.states[markedState].module === module ? markedState - marked.entries[module] : 0][0],
      )
      .join('');
  const fullCode = (markedState: number, value = '-'): Cube =>
    wiredCode(markedState) + value.repeat(result.length) + bodyCodes(markedState);
  const states = machine.kept.flatMap((markedState) => {
    const { module, node, position } = marked.states[markedState];
    if (position !== 'after') return [{ code: fullCode(markedState), at: { module, node } }];
    return scheme.modules[module].nodes[node].next.map((next, value) => ({
      code: fullCode(markedState, readsResult(marked, markedState) ? `${value}` : '-'),
      at: { module, node: next },
    }));
  });
  const [pushSignal, popSignal, fullSignal] = [push, pop, stacks.full].map(signalOf);
  const halted =
    free(context.length) + tableCode(control.halted ?? 0) + free(result.length) + bodyCodes(marked.entries[MAIN]);
  const map: CircuitMap = {
    states,
    depth,
    ...(pushSignal !== undefined && { push: pushSignal }),
    ...(popSignal !== undefined && { pop: popSignal }),
    ...(canOverflow && fullSignal !== undefined && { overflow: { full: fullSignal, halted } }),
    pointer: signalsOf(stacks.pointer),
    columns,
    ...(memoryOf(BINDINGS) >= 0 && { bindings: memoryOf(BINDINGS) }),
  };
  const widthOf = (name: string): number =>
    circuit.memories?.[memoryOf(name)]?.bits.length ??
    stacks.columns.filter(({ stack }, column) => stack === name && columns[column]).length;
  return {
    circuit,
    map,
    codes: marked.states.map((_, markedState) =>
      plan.tableStates.has(wiredState(marked, markedState)) ? fullCode(markedState) : null,
    ),
    returns: [...returnStates(machine)].map(([to, during]) => ({
      word: wiring.wordOf(to),
      state: to,
      during: [...during],
    })),
    stacks: [...new Set(stacks.columns.map(({ stack }) => stack))].map((name) => ({ name, width: widthOf(name) })),
    links: wiring.links,
    stateBits: state.length,
    converterLuts,
  };
}
