// Finds the designer's names for a register's values. They only label states, so a miss does no harm.
import type { YosysModule, YosysWire } from './yosys-json.ts';

const valueOf = (bits: string): bigint | undefined => (/^[01]+$/.test(bits) ? BigInt(`0b${bits}`) : undefined);

/** For each variable, the names that are assigned to it as they stand, or as arms of `?:`. */
function assignedNames(text: string): Map<string, Set<string>> {
  const assigned = new Map<string, Set<string>>();
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ');
  for (const [, target, value] of code.matchAll(/\b(\w+)\s*<?=(?!=)(?=([^;]{0,400}))/g)) {
    const names = assigned.get(target) ?? new Set();
    assigned.set(target, names);
    for (const [, name] of value.matchAll(/(?:^|[?:])[\s(]*(?:#\d+\s+)?([A-Za-z_]\w*)(?=[\s)]*(?::|$))/g))
      names.add(name);
  }
  return assigned;
}

/** The members of a register's enum, or else the parameters that reach it through assignments. */
export function verilogValueNames(
  json: YosysModule,
  text: string,
): (name: string, wire: YosysWire) => Map<bigint, string> {
  const assigned = assignedNames(text);
  return (register, { attributes }) => {
    const names = new Map<bigint, string>();
    const add = (bits: string, name: string): void => {
      const value = valueOf(bits);
      if (value !== undefined && !names.has(value)) names.set(value, name);
    };
    for (const [key, member = ''] of Object.entries(attributes))
      if (key.startsWith('enum_value_')) add(key.slice('enum_value_'.length), member.replace(/^.*(\\|::)/, ''));
    const path = register.slice(0, register.lastIndexOf('.') + 1);
    const sources = new Set([register.slice(path.length)]);
    for (const source of sources) {
      const wire = Object.hasOwn(json.netnames, path + source) ? json.netnames[path + source] : undefined;
      if (wire?.attributes.parameter ?? wire?.attributes.localparam) add(wire.bits.toReversed().join(''), source);
      else for (const name of assigned.get(source) ?? []) sources.add(name);
    }
    return names;
  };
}

/** The members of a signal's enumeration, which GHDL numbers from 0. `code` has no comments. */
export function vhdlValueNames(code: string): (name: string) => Map<bigint, string> {
  const list = (names: string): string[] => names.split(',').map((name) => name.trim());
  const types = new Map(
    [...code.matchAll(/\btype\s+(\w+)\s+is\s*\(([^)]*)\)/gi)].map(([, type, members]) => [
      type.toLowerCase(),
      list(members),
    ]),
  );
  const signals = new Map<string, string[] | undefined>();
  for (const [, names, type] of code.matchAll(/\b(?:signal|variable)\s+([\w\s,]+):\s*(\w+)/gi))
    for (const name of list(names)) signals.set(name.toLowerCase(), types.get(type.toLowerCase()));
  return (register) =>
    new Map(
      signals.get(register.slice(register.lastIndexOf('.') + 1).toLowerCase())?.map((name, i) => [BigInt(i), name]),
    );
}
