import { ANY_STATE, portWidth, type Machine, type Port } from '../machine/machine.ts';
import type { Step } from '../machine/simulate.ts';

const PERIOD_NS = 10;
const FIRST_CODE_CHARACTER = '%'.charCodeAt(0);
const CODE_CHARACTERS = '~'.charCodeAt(0) - FIRST_CODE_CHARACTER + 1;

interface Trace {
  readonly declaration: (code: string) => string;
  /** The start of a value change, up to the code. */
  readonly value: (step: Step) => string;
}

/** The short name of a variable. It has no `$` or `#`, which begin commands and times. */
function codeOf(index: number): string {
  const last = String.fromCharCode(FIRST_CODE_CHARACTER + (index % CODE_CHARACTERS));
  return index < CODE_CHARACTERS ? last : codeOf(Math.floor(index / CODE_CHARACTERS) - 1) + last;
}

/** Gives out distinct names without the characters that `unfit` matches. */
function namer(unfit: RegExp): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const stem = wanted.replace(unfit, '_') || '_';
    let name = stem;
    for (let suffix = 1; taken.has(name); suffix++) name = `${stem}_${suffix}`;
    taken.add(name);
    return name;
  };
}

function portTraces(ports: readonly Port[], bitsOf: (step: Step) => string, name: (wanted: string) => string): Trace[] {
  let columns = 0;
  return ports.map((port) => {
    const [first, width] = [columns, portWidth(port)];
    columns += width;
    const reference = name(port.name) + (port.range ? ` [${port.range.left}:${port.range.right}]` : '');
    return {
      declaration: (code) => `wire ${width} ${code} ${reference}`,
      value: (step) => {
        const bits = bitsOf(step)
          .slice(first, first + width)
          .replaceAll('-', 'x');
        return width === 1 ? bits : `b${bits} `;
      },
    };
  });
}

/** A run as a value change dump. Each cycle begins at a rising clock edge; what is unspecified is `x`. */
export function writeVcd(machine: Machine, steps: readonly Step[]): string {
  const notInIdentifier = /\W/gu;
  const name = namer(notInIdentifier);
  // The designer's ports choose their names before the clock and the state do.
  const ports = [
    ...portTraces(machine.inputs, (step) => step.inputs, name),
    ...portTraces(machine.outputs, (step) => step.outputs, name),
  ];
  const [clock, state] = [name('clk'), name('state')];
  const label = namer(/[^!-~]|[\\$]/gu);
  const unspecified = label('*');
  const labels = machine.states.map((each) => label(each.name));
  const traces: Trace[] = [
    { declaration: (code) => `wire 1 ${code} ${clock}`, value: () => '1' },
    {
      declaration: (code) => `string 1 ${code} ${state}`,
      value: (step) => `s${step.state === ANY_STATE ? unspecified : labels[step.state]} `,
    },
    ...ports,
  ];

  const lines = [
    '$version fsmforge $end',
    '$timescale 1ns $end',
    `$scope module ${namer(notInIdentifier)(machine.name)} $end`,
    ...traces.map((trace, i) => `$var ${trace.declaration(codeOf(i))} $end`),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  const shown: string[] = [];
  for (const [cycle, step] of steps.entries()) {
    lines.push(`#${cycle * PERIOD_NS}`);
    if (cycle === 0) lines.push('$dumpvars');
    for (const [i, trace] of traces.entries()) {
      const value = trace.value(step);
      if (value !== shown[i]) lines.push(value + codeOf(i));
      shown[i] = value;
    }
    if (cycle === 0) lines.push('$end');
    shown[0] = '0';
    lines.push(`#${(cycle + 0.5) * PERIOD_NS}`, `0${codeOf(0)}`);
  }
  return `${lines.join('\n')}\n#${steps.length * PERIOD_NS}\n`;
}
