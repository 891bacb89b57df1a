import { fileText, indent, separated, wrap } from '../hdl/text.ts';
import type { Expr } from './expression.ts';
import { Module, unitsOf, type MemoryPart, type UnitPort, type Update } from './module.ts';
import { spell } from './nets.ts';

const FUNCTIONS = `function bit_of(holds : boolean) return unsigned is
begin
  if holds then return "1"; else return "0"; end if;
end function;
function pick(condition, when_true, when_false : unsigned) return unsigned is
begin
  if condition = "1" then return when_true; else return when_false; end if;
end function;`.split('\n');

const word = (width: number): string => `unsigned(${width - 1} downto 0)`;
const digits = (value: bigint, width: number): string => `"${value.toString(2).padStart(width, '0')}"`;
const isBus = ({ width, bus }: UnitPort): boolean => bus ?? width > 1;
const portType = (port: UnitPort): string =>
  isBus(port) ? `std_logic_vector(${port.width - 1} downto 0)` : 'std_logic';

/** Inside a unit every value is `unsigned`, a single bit too. */
function syntaxFor(inputs: ReadonlyMap<string, string>): (expression: Expr, operands: readonly string[]) => string {
  return ({ node, width }, operands) => {
    const [a, b, c] = operands;
    switch (node.op) {
      case 'constant':
        return `unsigned'(${digits(node.value, width)})`;
      case 'signal':
        return inputs.get(node.name) ?? node.name;
      case 'slice':
        return `${a}(${node.low + width - 1} downto ${node.low})`;
      case 'word':
        return `${node.memory}(to_integer(${a}))`;
      case 'at':
        return `bit_of(${a}(to_integer(${b})) = '1')`;
      case 'not':
        return `(not ${a})`;
      case 'any':
        return `bit_of(${a} /= 0)`;
      case 'all':
        return `bit_of((not ${a}) = 0)`;
      case 'eq':
      case 'lt':
        return `bit_of(${a} ${node.op === 'eq' ? '=' : '<'} ${b})`;
      case 'mux':
        return `pick(${a}, ${b}, ${c})`;
      case 'concat':
        return `unsigned'(${[...operands].reverse().join(' & ')})`;
      case 'shl':
        return `shift_left(${a}, to_integer(${b}))`;
      case 'add':
      case 'sub':
        return `(${a} ${node.op === 'add' ? '+' : '-'} ${b})`;
      default:
        return `(${operands.join(` ${node.op} `)})`;
    }
  };
}

function declareMemory({ name, width, addressBits, contents = [] }: MemoryPart): string[] {
  const words = contents.map((value, address) => `${address} => ${digits(value, width)}`);
  if (contents.length < 2 ** addressBits) words.push("others => (others => '0')");
  return [
    `type ${name}_words is array (0 to ${2 ** addressBits - 1}) of ${word(width)};`,
    ...wrap(`signal ${name} : ${name}_words := (${words.join(', ')});`),
  ];
}

function unitText(module: Module): string {
  const reset: UnitPort = { name: 'rst', width: 1, direction: 'input' };
  const inputs = [reset, ...module.ports].filter(({ direction }) => direction === 'input');
  const inner = new Map(inputs.map(({ name }) => [name, `${name}_in`]));
  const syntax = syntaxFor(inner);
  const { nets, textOf } = spell(module, syntax);
  const update = (target: string, { when, value }: Update): string[] =>
    wrap(
      when ? `if ${textOf(when)} = "1" then ${target} <= ${textOf(value)}; end if;` : `${target} <= ${textOf(value)};`,
    );
  const signal = (name: string, width: number, init = "(others => '0')"): string =>
    `signal ${name} : ${word(width)} := ${init};`;
  const resets = module.registers.flatMap(({ name, init }) => (init ? `${name} <= ${textOf(init)};` : []));
  const clocked = [
    ...module.registers.flatMap(({ name, updates }) => updates.flatMap((each) => update(name, each))),
    ...module.memories.flatMap(({ name, writes }) =>
      writes.flatMap((each) => update(`${name}(to_integer(${textOf(each.address)}))`, each)),
    ),
    ...(resets.length > 0 ? ["if rst = '1' then", ...indent(resets), 'end if;'] : []),
  ];
  const instances = module.instances.flatMap(({ name, unit, pins }) => {
    const connections = [reset, ...unit.ports].map((port) => {
      const pin = pins.get(port.name);
      const wire = pin ? syntax(pin, []) : 'open';
      if (!isBus(port)) return `${port.name} => ${wire}(0)`;
      return port.direction === 'input'
        ? `${port.name} => std_logic_vector(${wire})`
        : `unsigned(${port.name}) => ${wire}`;
    });
    return wrap(`${name} : entity work.${unit.name} port map (clk => clk, ${connections.join(', ')});`);
  });
  const ports = [reset, ...module.ports].map(
    (port) => `${port.name} : ${port.direction === 'input' ? 'in' : 'out'} ${portType(port)}`,
  );
  const outputs = module.ports.flatMap((port) => {
    if (!port.value) return [];
    const text = textOf(port.value);
    return isBus(port)
      ? `${port.name} <= std_logic_vector(${text});`
      : `${port.name} <= '1' when ${text} = "1" else '0';`;
  });
  return fileText(
    ['library ieee;', 'use ieee.std_logic_1164.all;', 'use ieee.numeric_std.all;'],
    [
      ...module.about.split('\n').map((line) => `-- ${line}`),
      `entity ${module.name} is`,
      ...indent(['port (', ...indent(separated(['clk : in std_logic', ...ports], ';')), ');']),
      'end entity;',
    ],
    [`architecture rtl of ${module.name} is`, ...indent(FUNCTIONS)],
    indent([
      ...inputs.map(({ name, width }) => signal(`${name}_in`, width)),
      ...module.registers.map(({ name, width, init }) => signal(name, width, init && textOf(init))),
      ...module.memories.flatMap(declareMemory),
      ...nets.map(({ name, width }) => signal(name, width)),
    ]),
    [
      'begin',
      ...indent(
        inputs.map((port) =>
          isBus(port) ? `${port.name}_in <= unsigned(${port.name});` : `${port.name}_in(0) <= ${port.name};`,
        ),
      ),
    ],
    indent([...nets.flatMap(({ name, text }) => (text ? `${name} <= ${text};` : [])), ...outputs].flatMap(wrap)),
    indent(instances),
    indent([
      'process (clk)',
      'begin',
      ...indent(['if rising_edge(clk) then', ...indent(clocked), 'end if;']),
      'end process;',
    ]),
    ['end architecture;'],
  );
}

/** One self-contained file, with the top unit last. */
export function rtlVhdl(top: Module): string {
  return unitsOf(top)
    .map((unit) => (unit instanceof Module ? unitText(unit) : unit.vhdl))
    .join('\n');
}
