import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { FILE_START, inputError, type Place } from '../../core/formats/diagnostic.ts';
import { Findings, type Reading } from '../../core/formats/findings.ts';
import { placeFinder } from '../../core/formats/text.ts';
import { extractMachine } from '../../core/import/extract.ts';
import { entityPorts, mendVerilog, sourcePlaces, withEntityPorts } from '../../core/import/ghdl-netlist.ts';
import { vhdlCode, vhdlText } from '../../core/import/source-text.ts';
import { vhdlValueNames } from '../../core/import/value-names.ts';
import { moduleOfYosys } from '../../core/import/yosys-json.ts';
import { findProgram, OPEN_TOOL_FOLDERS } from '../toolchains/find-tools.ts';
import { inScratchFolder } from '../toolchains/scratch.ts';
import { elaborate, placeInSource, SOURCE } from './elaborate.ts';
import { requireClock, type HdlJob } from './verilog.ts';

const VHDL_SOURCE = 'source.vhd';
const STANDARDS = ['--std=08', '--std=93c'];

/** The entity that is asked for, or else the only one that no other uses. */
function chooseTop(code: string, { file, top }: HdlJob): string {
  const entities = [...code.matchAll(/\bentity\s+([a-z]\w*)\s+is\b/gi)];
  const isUsed = (name: string): boolean =>
    new RegExp(
      `:\\s*(entity\\s+\\w+\\.|component\\s+)?${name}\\s*(\\(\\s*\\w+\\s*\\)\\s*)?(port|generic)\\s+map`,
      'i',
    ).test(code);
  const tops = entities.filter(([, name]) =>
    top === undefined ? !isUsed(name) : name.toLowerCase() === top.toLowerCase(),
  );
  if (tops.length === 1) return tops[0][1];
  const list = (matches: RegExpExecArray[]): string => matches.map(([, name]) => `'${name}'`).join(', ');
  if (entities.length === 0)
    throw inputError(file, FILE_START, 'import-top', 'the file holds no entity', 'give the file of the controller');
  if (tops.length === 0) {
    const message = top === undefined ? 'no entity is the top one' : `there is no entity '${top}'`;
    throw inputError(file, FILE_START, 'import-top', message, `give --top one of ${list(entities)}`);
  }
  const place = placeFinder(code)(tops[1].index);
  throw inputError(file, place, 'import-top', `there are several top entities: ${list(tops)}`, 'choose one with --top');
}

function rejection(log: string, file: string): { place: Place; error: Error } {
  const match = /^source\.vhd:(\d+):(\d+):(?!\s*(?:warning|note))\s*(?:error:\s*)?(.*)/m.exec(log);
  const place = match ? { line: Number(match[1]), column: Number(match[2]) } : FILE_START;
  const cause = match?.[3] ?? log.trim().split('\n', 1)[0];
  const latch = /latch infer+ed for net "(.*?)"/.exec(cause)?.[1];
  const error = latch
    ? inputError(
        file,
        place,
        'import-latch',
        `'${latch}' is a latch`,
        'assign it on every path, as with a default before the case',
      )
    : inputError(
        file,
        place,
        'import-syntax',
        `GHDL cannot read this: ${cause}`,
        'correct it, and keep all its units in this file',
      );
  return { place, error };
}

/** The same netlist in both languages, under the first standard that GHDL accepts. */
function synthesise(text: string, top: string, { file, signal }: HdlJob): Promise<{ verilog: string; vhdl: string }> {
  const ghdl = findProgram('ghdl', OPEN_TOOL_FOLDERS);
  if (!ghdl)
    throw inputError(
      file,
      FILE_START,
      'missing-tool',
      'reading VHDL needs GHDL, which was not found',
      'install GHDL, and put it on PATH',
    );
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, VHDL_SOURCE), text);
    const run = async (...flags: string[]): Promise<string> => {
      const words = ['--synth', '-fsynopsys', '--no-formal', ...flags, VHDL_SOURCE, '-e', top];
      return (await promisify(execFile)(ghdl, words, { cwd, signal, maxBuffer: 1 << 28 })).stdout.replaceAll('\r', '');
    };
    const rejections = [];
    for (const standard of STANDARDS) {
      try {
        return { verilog: await run(standard, '--out=verilog'), vhdl: await run(standard) };
      } catch (error) {
        const { stderr } = error as { stderr?: string };
        if (!stderr || signal?.aborted) throw error;
        rejections.push(rejection(stderr, file));
      }
    }
    throw rejections.sort((a, b) => b.place.line - a.place.line)[0].error;
  });
}

export async function readVhdl(source: Uint8Array | string, job: HdlJob): Promise<Reading> {
  const { file, yosys, signal } = job;
  const text = vhdlText(source, file);
  const code = vhdlCode(text);
  const top = chooseTop(code, job);
  const { verilog, vhdl } = await synthesise(text, top, job);
  const ports = entityPorts(vhdl, top);
  const places = sourcePlaces(verilog);
  const placeOf = (src: string | undefined): Place => places[placeInSource(src).line - 1];
  const files = { [SOURCE]: mendVerilog(verilog, vhdl, ports, file) };
  const { name, json } = await elaborate(yosys, { file, files, systemVerilog: false, placeOf }, signal);
  // GHDL declares all wires together, and notes a signal's place where it assigns it.
  const signalLines = new Map<string, number>();
  verilog.split('\n').forEach((line, index) => {
    const wire = / (\S+) = .*\/\/ \(i?signal\)/.exec(line)?.[1];
    if (wire && !signalLines.has(wire)) signalLines.set(wire, index + 1);
  });
  const netnames = Object.fromEntries(
    Object.entries(json.netnames).map(([wire, { attributes, ...rest }]) => {
      const line = signalLines.get(wire);
      return [wire, { ...rest, attributes: line ? { ...attributes, src: `${SOURCE}:${line}` } : attributes }];
    }),
  );
  const isMadeUp = (wire: string): boolean => /(^|\.)n\d+(_\w+)?$/.test(wire);
  const module = moduleOfYosys(
    name,
    { ...json, netnames },
    { file, placeOf, valueNames: vhdlValueNames(code), isMadeUp },
  );
  const findings = new Findings(file);
  const generic = new RegExp(`\\bentity\\s+${top}\\s+is\\s+generic\\b`, 'i').exec(code);
  if (generic) {
    const message = 'the circuit has no generics: it is built for their defaults';
    findings.warn(placeFinder(text)(generic.index), 'import-parameters', message, 'set the defaults that you need');
  }
  const reading = extractMachine(withEntityPorts(module, ports, code, findings), findings);
  requireClock(module);
  return reading;
}
