import { fileText, indent, separated, wrap } from '../hdl/text.ts';
import type { Expr } from './expression.ts';
import { Module, unitsOf, type MemoryPart, type Update } from './module.ts';
import { spell } from './nets.ts';

const OPERATORS = { and: '&', or: '|', xor: '^', add: '+', sub: '-', eq: '==', lt: '<', shl: '<<' };

const range = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');
const literal = (value: bigint, width: number): string => `${width}'h${value.toString(16)}`;

function syntax({ node, width }: Expr, operands: readonly string[]): string {
  const [a, b, c] = operands;
  switch (node.op) {
    case 'constant':
      return literal(node.value, width);
    case 'signal':
      return node.name;
    case 'slice':
      return width > 1 ? `${a}[${node.low + width - 1}:${node.low}]` : `${a}[${node.low}]`;
    case 'word':
      return `${node.memory}[${a}]`;
    case 'at':
      return `${a}[${b}]`;
    case 'not':
      return `(~${a})`;
    case 'any':
      return `(|${a})`;
    case 'all':
      return `(&${a})`;
    case 'mux':
      return `(${a} ? ${b} : ${c})`;
    case 'concat':
      return `{${[...operands].reverse().join(', ')}}`;
    // As an index, a sum would be widened and lose its wrap; within braces it keeps its width.
    case 'add':
    case 'sub':
    case 'shl':
      return `{${a} ${OPERATORS[node.op]} ${b}}`;
    default:
      return `(${operands.join(` ${OPERATORS[node.op]} `)})`;
  }
}

function declareMemory({ name, width, addressBits, contents, readsApart }: MemoryPart): string[] {
  const words = 2 ** addressBits;
  const declaration = `${readsApart ? '(* no_rw_check *) ' : ''}reg ${range(width)}${name} [0:${words - 1}];`;
  if (contents) {
    const each = Array.from(
      { length: words },
      (_, word) => `${name}[${word}] = ${literal(contents[word] ?? 0n, width)};`,
    );
    return [declaration, 'initial begin', ...indent(each), 'end'];
  }
  const clear = `for (word$ = 0; word$ < ${words}; word$ = word$ + 1) ${name}[word$] = ${literal(0n, width)};`;
  return [
    declaration,
    '`ifndef SYNTHESIS',
    `initial begin : clear$${name}`,
    ...indent(['integer word$;', clear]),
    'end',
    '`endif',
  ];
}

function unitText(module: Module): string {
  const { nets, textOf } = spell(module, syntax);
  const update = (target: string, { when, value }: Update): string[] =>
    wrap(`${when ? `if (${textOf(when)}) ` : ''}${target} <= ${textOf(value)};`);
  const isReadPort = ({ updates }: Module['registers'][number]): boolean =>
    updates.length === 1 && updates[0].value.node.op === 'word';
  const ports = module.ports.map(({ name, width, direction }) => `${direction} wire ${range(width)}${name}`);
  const registers = module.registers.flatMap((register) => {
    const { name, width, init } = register;
    const power = init ? textOf(init) : literal(0n, width);
    if (init || !isReadPort(register)) return `reg ${range(width)}${name} = ${power};`;
    // A value at power-up would cost logic around a block RAM.
    return [`reg ${range(width)}${name};`, '`ifndef SYNTHESIS', `initial ${name} = ${power};`, '`endif'];
  });
  const resets = module.registers.flatMap(({ name, init }) => (init ? `${name} <= ${textOf(init)};` : []));
  const clocked = [
    ...module.registers.flatMap(({ name, updates }) => updates.flatMap((each) => update(name, each))),
    ...module.memories.flatMap(({ name, writes }) =>
      writes.flatMap((each) => update(`${name}[${textOf(each.address)}]`, each)),
    ),
    ...(resets.length > 0 ? ['if (rst) begin', ...indent(resets), 'end'] : []),
  ];
  const instances = module.instances.flatMap(({ name, unit, pins }) => {
    const connections = [...pins].map(([port, signal]) => `.${port}(${syntax(signal, [])})`);
    return wrap(`${unit.name} ${name} (.clk(clk), ${connections.join(', ')});`);
  });
  const assignments = [...nets, ...module.ports.map(({ name, value }) => ({ name, text: value && textOf(value) }))];
  return fileText(
    [
      ...module.about.split('\n').map((line) => `// ${line}`),
      `module ${module.name} (`,
      ...indent(separated(['input wire clk', 'input wire rst', ...ports], ',')),
      ');',
    ],
    indent([...registers, ...module.memories.flatMap(declareMemory)]),
    indent(nets.map(({ name, width }) => `wire ${range(width)}${name};`)),
    indent(assignments.flatMap(({ name, text }) => (text ? wrap(`assign ${name} = ${text};`) : []))),
    indent(instances),
    indent(clocked.length > 0 ? ['always @(posedge clk) begin', ...indent(clocked), 'end'] : []),
    ['endmodule'],
  );
}

/** One self-contained file, with the top unit last. */
export function rtlVerilog(top: Module): string {
  return unitsOf(top)
    .map((unit) => (unit instanceof Module ? unitText(unit) : unit.verilog))
    .join('\n');
}
