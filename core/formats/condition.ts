import type { Cover } from '../logic/cover.ts';
import type { Cube } from '../logic/cube.ts';
import { type Port, portWidth } from '../machine/machine.ts';
import { spellName } from './fsm/names.ts';

/** A cube cut into the part of each port. */
export function splitByPort(cube: Cube, ports: readonly Port[]): { port: Port; bits: Cube }[] {
  let start = 0;
  return ports.map((port) => ({ port, bits: cube.slice(start, (start += portWidth(port))) }));
}

export function spellBits(bits: Cube): string {
  return `${bits.length > 1 ? '0b' : ''}${bits.replaceAll('-', '?')}`;
}

/** A port's bits without the free ones at either end, and the select that names them. */
function fixedPart(port: Port, bits: Cube): { signal: string; value: Cube } {
  const first = bits.search(/[01]/);
  const last = Math.max(bits.lastIndexOf('0'), bits.lastIndexOf('1'));
  const value = bits.slice(first, last + 1);
  const name = spellName(port.name);
  if (!port.range || value.length === bits.length) return { signal: name, value };
  const { left, right } = port.range;
  const [from, to] = [first, last].map((offset) => (left > right ? left - offset : left + offset));
  return { signal: from === to ? `${name}[${from}]` : `${name}[${from}:${to}]`, value };
}

function fixedParts(cube: Cube, ports: readonly Port[]): { signal: string; value: Cube }[] {
  return splitByPort(cube, ports).flatMap(({ port, bits }) => (/[01]/.test(bits) ? [fixedPart(port, bits)] : []));
}

/** Cubes as a condition of the `.fsm` language, such as `go && !busy || op[3:2] == 0b10`; `1` if it always holds. */
export function describeCondition(cover: Cover, inputs: readonly Port[]): string {
  const literal = ({ signal, value }: { signal: string; value: Cube }): string =>
    value.length > 1 ? `${signal} == ${spellBits(value)}` : `${value === '0' ? '!' : ''}${signal}`;
  return cover.map((cube) => fixedParts(cube, inputs).map(literal).join(' && ') || '1').join(' || ') || '0';
}

/** The outputs that a cube fixes, as assignments of the `.fsm` language. */
export function describeOutputs(cube: Cube, outputs: readonly Port[]): string[] {
  return fixedParts(cube, outputs).map(({ signal, value }) => `${signal} = ${spellBits(value)}`);
}

/** One input vector of a cube, such as `go=1 op=0100`. */
export function describeVector(cube: Cube, inputs: readonly Port[]): string {
  return splitByPort(cube.replaceAll('-', '0'), inputs)
    .map(({ port, bits }) => `${port.name}=${bits}`)
    .join(' ');
}
