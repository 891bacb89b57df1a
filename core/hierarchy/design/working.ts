import { blocksFor } from '../../circuit/memory-cost.ts';
import type { Target } from '../../circuit/targets.ts';
import { columnCount } from '../../machine/machine.ts';
import { addressMap } from '../../programming/template.ts';
import { INPUTS, OUTPUTS, tablePart, type Link } from '../../structures/parts.ts';
import type { Block, WorkingPart } from '../../working.ts';
import type { Assembled, Blueprint } from '../models/assemble.ts';
import { BLOCKS } from '../models/model.ts';
import type { StackStorage } from '../models/stack.ts';
import { bindingWidths } from '../proof/map.ts';

const templateOf = (stem: string): string => `Template of ${stem}`;

function diagram(blueprint: Blueprint, built: Assembled, storage: StackStorage, target: Target): WorkingPart {
  const { machine, control, network, bodies } = blueprint;
  const { scheme } = machine.marked;
  const { addressBits, versionBits } = bindingWidths(scheme);
  const { map, stacks } = built;
  const rebinds = Number(map.bindings !== undefined);
  const given: Link[] = [
    [INPUTS, BLOCKS.control, 'conditions', columnCount(scheme.inputs)],
    [BLOCKS.state, BLOCKS.control, 'state', built.stateBits],
    ...built.links,
    [BLOCKS.control, OUTPUTS, 'operation, overflow', scheme.restOutputs.length + 1],
    [BLOCKS.control, BLOCKS.result, 'value', Number(control.hasResult)],
    [BLOCKS.result, BLOCKS.control, 'returned', Number(control.hasResult)],
    [BLOCKS.control, BLOCKS.pointer, 'push, pop', map.pointer.length > 0 ? 2 : 0],
    [BLOCKS.pointer, BLOCKS.control, 'full', Number(machine.canOverflow)],
    ...stacks.map(({ name }): Link =>
      storage === 'registers'
        ? [BLOCKS.control, name, 'push, pop', 2]
        : [BLOCKS.pointer, name, 'address', map.pointer.length],
    ),
    ...bodies.flatMap(({ stem }): Link[] => [
      [INPUTS, templateOf(stem), 'conditions', columnCount(scheme.inputs)],
      [BLOCKS.state, templateOf(stem), 'run', 1],
      [templateOf(stem), BLOCKS.control, 'done, value', 2],
      [templateOf(stem), OUTPUTS, 'operation', scheme.restOutputs.length],
    ]),
    [INPUTS, BLOCKS.bindings, 'write port', rebinds * (1 + addressBits + versionBits)],
    [BLOCKS.control, BLOCKS.bindings, 'virtual module', rebinds * addressBits],
    [BLOCKS.bindings, BLOCKS.converter, 'version', rebinds * versionBits],
  ];
  const memory = (name: string, words: number, width: number, inBlocks = false): Block => ({
    name,
    kind: 'memory',
    size: { words, width, brams: inBlocks ? blocksFor(words, width, target).brams : 0 },
  });
  const blocks: Block[] = [
    { name: INPUTS, kind: 'port' },
    { name: BLOCKS.control, kind: 'logic', luts: network.luts.length },
    memory(BLOCKS.bindings, scheme.virtuals.length, versionBits),
    { name: BLOCKS.converter, kind: 'logic', luts: built.converterLuts },
    ...stacks
      .filter(({ width }) => width > 0)
      .map(({ name, width }): Block =>
        storage === 'registers'
          ? { name, kind: 'register' }
          : memory(name, machine.depth, width, storage === 'block-ram'),
      ),
    ...bodies.map(({ stem, program: { template } }) => {
      const { wordBits, dataBits } = addressMap(template);
      return memory(templateOf(stem), 2 * 2 ** wordBits, dataBits);
    }),
    { name: BLOCKS.select, kind: 'logic' },
    ...[BLOCKS.pointer, BLOCKS.module, BLOCKS.state, BLOCKS.result].map((name): Block => ({ name, kind: 'register' })),
    { name: OUTPUTS, kind: 'port' },
  ];
  const names = new Set(blocks.map(({ name }) => name));
  const wires = given
    .filter(([from, to, , width]) => width > 0 && names.has(from) && names.has(to))
    .map(([from, to, label, width]) => ({ from, to, label, width }));
  const isWired = ({ name }: Block): boolean => wires.some(({ from, to }) => from === name || to === name);
  return { kind: 'blocks', title: 'Block diagram', blocks: blocks.filter(isWired), wires };
}

export function modelWorking(
  blueprint: Blueprint,
  built: Assembled,
  storage: StackStorage,
  target: Target,
): WorkingPart[] {
  const { states, scheme } = blueprint.machine.marked;
  const marks = states.map(({ name, module, node, position }, state) => [
    name,
    `${position} ${scheme.modules[module].nodes[node].text}`,
    built.codes[state] ?? 'none: a tail call',
  ]);
  const returns = built.returns.map(({ word, state, during }) => [
    states[state].name,
    word || 'no bits',
    during.map((module) => scheme.modules[module].name).join(' '),
  ]);
  return [
    diagram(blueprint, built, storage, target),
    tablePart('Marks and codes', ['state', 'mark', 'code'], marks),
    tablePart('Return states', ['state', 'word', 'from the End of'], returns),
  ];
}
