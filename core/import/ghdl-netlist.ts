// Mends the Verilog that GHDL synthesises, with the help of the VHDL that it writes for the same netlist.
import { FILE_START, inputError, type Place } from '../formats/diagnostic.ts';
import type { Findings } from '../formats/findings.ts';
import type { Module, ModulePort } from './module.ts';

/** GHDL 2.0 writes signed division and arithmetic shifts as unsigned ones. */
const MISWRITTEN = /^(?!.*\$signed).*\/\/ (sdiv|smod|srem)\b|\$signed\(\w+\) >> /m;

/** The place in the VHDL source that each line of the Verilog comes from. */
export function sourcePlaces(verilog: string): Place[] {
  let place = FILE_START;
  return verilog.split('\n').map((line) => {
    const match = /^\s*\/\* .*:(\d+):(\d+)\s+\*\/$/.exec(line);
    return (place = match ? { line: Number(match[1]), column: Number(match[2]) } : place);
  });
}

function verilogValue(vhdl: string): string | undefined {
  const filled = /^\((\d+) downto 0 => '(.)'\)$/.exec(vhdl);
  const bits = filled ? filled[2].repeat(Number(filled[1]) + 1) : /^["']([01XZ]+)["']$/.exec(vhdl)?.[1];
  if (bits) return `${bits.length}'b${bits}`;
  return /^\w+$/.test(vhdl) ? vhdl : undefined;
}

/** For each unit and net that a selection drives, its value `when others`. */
function defaultsOf(vhdl: string): Map<string, string> {
  const defaults = new Map<string, string>();
  for (const [, unit, body] of vhdl.matchAll(/^architecture \w+ of (\w+) is$([^]*?)^end \w+;/gm))
    for (const [, net, value] of body.matchAll(/with \w+ select (\w+) <=[^;]*?^\s*(.*) when others;/gm))
      defaults.set(`${unit.toLowerCase()} ${net}`, value);
  return defaults;
}

const DECLARED = /^[ (]*(?:module|input|output|inout|wire|reg|localparam)\s+(?:\[.*?\]\s*)?(\w+)|^ *\w+ (\w+) \($/gm;
/** A word that GHDL means as a keyword, since it begins a line and is not assigned to; or else any word. */
const KEYWORD_OR_NAME =
  /^[ (]*(?:module|input|output|inout|wire|reg|localparam|assign|always|initial)\b(?! *(?:\[[^\]]*\] *)?<?=)|\bdefault:|\/[/*].*|(?<![\w$'])([a-z]\w*)/gim;

/** A name of VHDL, such as `input`, may be a keyword of Verilog. Escaped, it is the same name, and no keyword. */
function escapeNames(verilog: string): string {
  const names = new Set(Array.from(verilog.matchAll(DECLARED), ([, name, label]) => name ?? label));
  return verilog.replace(KEYWORD_OR_NAME, (whole, name: string) => (names.has(name) ? `\\${name} ` : whole));
}

/**
 * GHDL 2.0 leaves out the default of every `case`, writes wide constants as strings, and takes keywords for names.
 * No line moves.
 */
export function mendVerilog(verilog: string, vhdl: string, ports: readonly EntityPort[], file: string): string {
  const refuse = (offset: number, what: string): never => {
    const place = sourcePlaces(verilog.slice(0, offset)).at(-1) ?? FILE_START;
    throw inputError(file, place, 'import-ghdl', `GHDL does not translate ${what} reliably`, 'write it in another way');
  };
  const miswritten = verilog.search(MISWRITTEN);
  if (miswritten >= 0) refuse(miswritten, 'this signed arithmetic');
  const defaults = defaultsOf(vhdl);
  const withDefault = (whole: string, arms: string, offset: number): string => {
    if (/^\s*default:/m.test(arms)) return whole;
    const net = /: (\w+) <?= /.exec(arms)?.[1];
    const unit = [...verilog.slice(0, offset).matchAll(/^module (\w+)/gm)].at(-1)?.[1] ?? '';
    const value = verilogValue(defaults.get(`${unit.toLowerCase()} ${net}`) ?? '') ?? refuse(offset, 'this selection');
    const port = ports.find(({ name }) => `wrap_${name}`.toLowerCase() === value.toLowerCase());
    return whole.replace(/endcase$/, `default: ${net} <= ${port?.name ?? value}; endcase`);
  };
  const mended = verilog
    .replace(/^\s*case \(.*\)$([^]*?)endcase/gm, withDefault)
    .replace(/"([01XZ]+)"/g, (_, bits: string) => `${bits.length}'b${bits}`);
  return escapeNames(mended);
}

export interface EntityPort {
  readonly name: string;
  readonly type: string;
}

/** The top entity's ports, from the copy of its declaration that GHDL writes. */
export function entityPorts(vhdl: string, top: string): EntityPort[] {
  const entities = [...vhdl.matchAll(/^entity (\w+) is$([^]*?)^end\b/gm)];
  const declaration = entities.find(([, name]) => name.toLowerCase() === top.toLowerCase())?.[2] ?? '';
  return [...declaration.matchAll(/^\s*(?:signal )?([\w, ]+): (?:in|out|inout|buffer) ([^;\n]*)/gm)].flatMap(
    ([, names, type]) => names.split(',').map((name) => ({ name: name.trim(), type })),
  );
}

/** The Verilog has its inputs first, and every bus as `[N:0]`. This restores the entity's order and ranges. */
export function withEntityPorts(
  module: Module,
  declared: readonly EntityPort[],
  code: string,
  findings: Findings,
): Module {
  const indexOf = (port: ModulePort): number =>
    declared.findIndex(({ name }) => name.toLowerCase() === port.name.toLowerCase());
  const lines = code.split('\n');
  const ports = module.ports
    .toSorted((a, b) => indexOf(a) - indexOf(b))
    .map((port): ModulePort => {
      const type = declared[indexOf(port)]?.type ?? '';
      const columns = lines.map((line) => line.search(new RegExp(`\\b${port.name.replace(/\W/g, '.')}\\s*[,:]`, 'i')));
      const line = columns.findIndex((column) => column >= 0);
      const place = line < 0 ? port.place : { line: line + 1, column: columns[line] + 1 };
      if (!/^std_u?logic\b|^std_logic_vector\b/i.test(type)) {
        const message = `the port '${port.name}' changes its type to std_logic or std_logic_vector`;
        findings.warn(place, 'import-port-type', message, 'convert it where the entity is instantiated');
      }
      const bounds = /\((\d+) (?:downto|to) (\d+)\)/i.exec(type);
      const plain = /vector|signed/i.test(type) ? { left: port.nets.length - 1, right: 0 } : port.range;
      return { ...port, place, range: bounds ? { left: Number(bounds[1]), right: Number(bounds[2]) } : plain };
    });
  return { ...module, ports };
}
