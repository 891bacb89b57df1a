// From the number of a callee to a code: a table, behind a RAM that binds each virtual module to a version.
import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Row, Table } from '../../logic/network.ts';
import type { Port } from '../../machine/machine.ts';
import { bindingWidths } from '../proof/map.ts';
import type { Callee, Scheme } from '../scheme.ts';
import { bitsOf, free } from './model.ts';

export const BINDINGS = 'bindings';

/** A name for a port of ours that none of the designer's has, whatever the letter case. */
export function ownName({ inputs, outputs, pinout }: Scheme, wish: string): string {
  const names = [...[...inputs, ...outputs].map(({ name }) => name), ...(pinout?.order ?? [])];
  const taken = new Set(names.map((name) => name.toLowerCase()));
  let name = wish;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wish}_${count}`;
  return name;
}

/** Adds an input of ours, and gives its wires from the top bit down. */
export function ownPort(builder: CircuitBuilder, scheme: Scheme, name: string, width: number): Wire[] {
  const port: Port = { name: ownName(scheme, name), ...(width > 1 && { range: { left: width - 1, right: 0 } }) };
  return builder.inputs([port], true);
}

/** Adds the ports that rebind, and gives the way to read a virtual module's version. */
export function addBindings(builder: CircuitBuilder, scheme: Scheme): (number: readonly Wire[]) => Wire[] {
  const { addressBits, versionBits } = bindingWidths(scheme);
  if (versionBits === 0) return () => [];
  const port = (name: string, width: number): Wire[] =>
    width > 0 ? ownPort(builder, scheme, name, width).reverse() : [0];
  const [[enable], address, data] = [
    port('bind_write', 1),
    port('bind_module', addressBits),
    port('bind_version', versionBits),
  ];
  return (number) =>
    builder.memory({
      name: BINDINGS,
      address: addressBits > 0 ? number.slice(0, addressBits) : [0],
      words: ['0'.repeat(versionBits)],
      write: { enable, address, data },
    });
}

/** Its inputs are the callee's number, then the version. A number past the last version stands for the last. */
export function converterTable(
  scheme: Scheme,
  callees: readonly Callee[],
  numberBits: number,
  codeOf: (module: number) => Cube,
): Table {
  const { versionBits } = bindingWidths(scheme);
  const rows = callees.flatMap(({ kind, index }, number): Row[] => {
    const row = (version: Cube, module: number): Row => ({
      from: 0,
      when: bitsOf(number, numberBits) + version,
      to: 0,
      outputs: codeOf(module),
    });
    if (kind === 'module') return [row(free(versionBits), index)];
    const { versions } = scheme.virtuals[index];
    return Array.from({ length: 2 ** versionBits }, (_, version) =>
      row(bitsOf(version, versionBits), versions[Math.min(version, versions.length - 1)].module),
    );
  });
  return { inputs: numberBits + versionBits, outputs: codeOf(0).length, states: 1, reset: 0, rows };
}
