import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { circuitCost } from '../../core/circuit/cost.ts';
import { designFiles } from '../../core/explore/files.ts';
import { SYNTH_OPTIONS } from '../../core/explore/options.ts';
import { ANY_STATE, columnCount, rowsByState } from '../../core/machine/machine.ts';
import { run, scratchFolder } from '../support/oracles.ts';

export const SIMULATORS = ['iverilog', 'vvp', 'ghdl', 'verilator'];

/** A one-hot sum of products, so that the writers are tested apart from the search. */
export function plainDesign(machine, given = {}) {
  const options = { ...Object.fromEntries(SYNTH_OPTIONS.map((spec) => [spec.id, spec.default])), ...given };
  const states = machine.states.length;
  const outputs = columnCount(machine.outputs);
  const firstRegister = 2 + columnCount(machine.inputs);
  const firstLut = firstRegister + states + (options.registerOutputs ? outputs : 0);
  const luts = [];
  // An AND of [signal, value] pairs, or its complement.
  const gate = (literals, on, off) => {
    const hit = literals.reduce((m, [, value], i) => m | (value << i), 0);
    const table = Array.from({ length: 1 << literals.length }, (_, m) => (m === hit ? on : off)).join('');
    return table === '01' ? literals[0][0] : firstLut + luts.push({ fanins: literals.map(([s]) => s), table }) - 1;
  };
  const and = (all) => (all.length > 4 ? and([...all.slice(4), [and(all.slice(0, 4)), 1]]) : gate(all, 1, 0));
  const or = (all) =>
    all.length > 4
      ? or([...all.slice(4), or(all.slice(0, 4))])
      : all.length
        ? gate(
            all.map((s) => [s, 0]),
            0,
            1,
          )
        : 0;
  const nextTerms = machine.states.map(() => []);
  const outputTerms = Array.from({ length: outputs }, () => []);
  rowsByState(machine).forEach((rows, state) => {
    for (const { when, to, outputs } of rows) {
      if (to === ANY_STATE && !outputs.includes('1')) continue;
      const term = and([[firstRegister + state, 1], ...[...when].flatMap((c, i) => (c === '-' ? [] : [[2 + i, +c]]))]);
      nextTerms[to]?.push(term);
      [...outputs].forEach((c, column) => c === '1' && outputTerms[column].push(term));
    }
  });
  const registers = nextTerms.map((terms, state) => ({ next: or(terms), init: +(state === machine.reset) }));
  let drivers = outputTerms.map(or);
  if (options.registerOutputs)
    drivers = drivers.map((next, i) => firstRegister + registers.push({ next, init: i % 2 }) - 1);
  const { reset, resetLevel, enable } = options;
  const circuit = {
    inputs: machine.inputs,
    outputs: machine.outputs,
    registers,
    codeBits: states,
    luts,
    drivers,
    latency: +options.registerOutputs,
    clocking: { reset, resetLevel, enable },
  };
  const cost = circuitCost(circuit);
  const codes = machine.states.map((_, state) => ['1'.padStart(state + 1, '0').padEnd(states, '0')]);
  const baselines = { binary: cost, oneHot: cost };
  return {
    machine,
    options,
    circuit,
    cost,
    codes,
    states,
    structure: 'plain',
    start: 'one-hot',
    baselines,
    stoppedEarly: false,
  };
}

export function withCircuit(design, changes) {
  const circuit = { ...design.circuit, ...changes };
  return { ...design, circuit, cost: circuitCost(circuit) };
}

/** Writes a design's files, and its table for the judge, into a scratch folder. */
export function written(design, name = design.machine.name) {
  const folder = scratchFolder();
  const { files, report } = designFiles(design, name);
  for (const file of files) writeFileSync(join(folder, file.name), file.text);
  const { transitions, reset } = design.machine;
  const state = (index) => (index === ANY_STATE ? '*' : `s${index}`);
  const rows = transitions.map((row) => `${row.when} ${state(row.from)} ${state(row.to)} ${row.outputs}\n`);
  writeFileSync(join(folder, 'spec.kiss2'), `.r ${state(reset)}\n${rows.join('')}`);
  const renamed = report.renamings.find(({ language, kind }) => language === 'vhdl' && kind === 'top');
  return {
    folder,
    name,
    report,
    vhdlTop: renamed?.to ?? name,
    path: (ending) => join(folder, name + ending),
    spec: join(folder, 'spec.kiss2'),
  };
}

function tool({ folder }, command, ...args) {
  const { status, stdout, stderr } = run(command, args, { cwd: folder });
  return { status, text: stdout + stderr };
}

const SILENT = { status: 0, text: '' };

export function icarus(files, ending, generation = '-g2001') {
  expect(tool(files, 'iverilog', '-Wall', generation, '-o', 'sim', files.path('_tb.v'), files.path(ending))).toEqual(
    SILENT,
  );
  return tool(files, 'vvp', '-n', 'sim');
}

export function ghdl(files, ending, standard = '--std=08') {
  return tool(files, 'ghdl', '-c', standard, files.path(ending), files.path('_tb.vhd'), '-r', `${files.vhdlTop}_tb`);
}

/** Both benches pass on the circuit and on the RTL, and no tool has anything else to say. */
export function expectClean(files) {
  const passed = {
    status: 0,
    text: expect.stringMatching(/^[^\n]*PASS: \d+ transitions? in \d+ cycles?\n(.*\$finish.*\n)?$/),
  };
  for (const kind of ['', '.rtl']) {
    for (const generation of ['-g2001', '-g2012']) expect(icarus(files, `${kind}.v`, generation)).toEqual(passed);
    for (const standard of ['--std=93', '--std=08']) expect(ghdl(files, `${kind}.vhd`, standard)).toEqual(passed);
    const lint = (...args) => tool(files, 'verilator', '--lint-only', '-Wall', ...args, files.path(`${kind}.v`));
    expect(lint()).toEqual(SILENT);
    expect(lint('--timing', files.path('_tb.v'))).toEqual(SILENT);
  }
}
