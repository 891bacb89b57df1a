import { inputError } from '../formats/diagnostic.ts';
import { counted, Findings, MAX_COLUMNS, type Reading } from '../formats/findings.ts';
import { DiagramLimitError } from '../logic/bdd.ts';
import { columnCount, type Machine, type Pinout, type Port } from '../machine/machine.ts';
import { findAsyncReset, findClock } from './controls.ts';
import { explore, portOfColumn, type Exploration, type Subject } from './explore.ts';
import { coneOf, netsOf, type Module, type ModulePort } from './module.ts';
import { proveTable } from './proof.ts';
import { findStart } from './start.ts';
import { nameStates } from './state-names.ts';

type Explored = readonly [Subject, Exploration];

const plainPort = ({ name, range, place }: ModulePort): Port => ({ name, ...(range && { range }), place });

/** Explores with the reset as a pin where that is exact, and else as an ordinary input. */
function exploreModule(
  base: Omit<Subject, 'start' | 'reset'>,
  clock: ModulePort | undefined,
  findings: Findings,
): Explored {
  const { module, cone, inputs } = base;
  const asyncReset = findAsyncReset(module, cone, clock);
  const start = asyncReset
    ? { contents: cone.flops.map((flop) => flop.asyncReset?.value).join(''), reset: asyncReset }
    : findStart(module, cone, inputs);
  const { reset, chosen } = start;
  let { hindrance } = start;
  if (reset && !hindrance) {
    const subject: Subject = {
      ...base,
      inputs: inputs.filter((port) => port !== reset.port),
      reset: { ...reset, style: asyncReset ? 'async' : 'sync' },
      start: start.contents,
    };
    const result = explore(subject);
    if (!('followsReset' in result)) return [subject, result];
    const { name, place } = result.followsReset;
    if (asyncReset) {
      const message = `the output '${name}' depends directly on the asynchronous reset '${reset.port.name}'`;
      throw inputError(
        module.file,
        place,
        'import-reset',
        message,
        'gate it outside the module, or make the reset synchronous',
      );
    }
    hindrance = `the output '${name}' depends on it directly`;
  }
  if (reset) {
    const message = `'${reset.port.name}' stays an ordinary input, since ${hindrance}; the circuit relies on its registers' initial values`;
    const mend = 'for a true reset pin, let it give every register its initial value, and do nothing else';
    findings.warn(reset.port.place, 'import-reset-as-input', message, mend);
  }
  if (chosen) {
    const { name, place } = chosen.register;
    const until = chosen.cycles
      ? `, which matters for up to ${counted(chosen.cycles, 'cycle')}${reset ? ` of '${reset.port.name}'` : ''}`
      : '';
    const message = `the register '${name}' is undefined at power-up; the circuit picks a value${until}`;
    findings.warn(place, 'import-power-up', message, 'reset it, or give it an initial value');
  }
  const subject = { ...base, start: start.contents };
  return [subject, explore(subject) as Exploration];
}

/** A module with neither clock nor reset among its ports is a bare table, and gets the usual pins. */
function pinoutOf({ module, reset }: Subject, clock: ModulePort | undefined): Pinout | undefined {
  if (!clock && !reset) return undefined;
  const order = module.ports.map(({ name }) => name);
  let name = clock?.name ?? 'clk';
  if (!clock) {
    while (order.includes(name)) name += '_in';
    order.unshift(name);
  }
  if (!reset) return { clock: name, order };
  return {
    clock: name,
    reset: { name: reset.port.name, style: reset.style, level: reset.active ? 'high' : 'low' },
    order,
  };
}

/** The state machine that a module is, proved against its logic. Throws an `InputError` if it is none. */
export function extractMachine(module: Module, findings = new Findings(module.file)): Reading {
  const { file, name, ports } = module;
  const cone = coneOf(module, netsOf(ports, 'output'));
  const clock = findClock(module, cone);
  const inputs = ports.filter((port) => port.direction === 'input' && port !== clock);
  const outputs = ports.filter((port) => port.direction === 'output');
  if (Math.max(columnCount(inputs), columnCount(outputs), cone.flops.length) > MAX_COLUMNS) {
    const registers = cone.flops.map(({ register, bit }) => ({ ...register, width: bit + 1 }));
    const [widest] = [...ports.map((port) => ({ ...port, width: port.nets.length })), ...registers].sort(
      (a, b) => b.width - a.width,
    );
    const message = `a machine has at most ${MAX_COLUMNS} bits each of inputs, outputs and registers; the widest here is '${widest.name}'`;
    throw inputError(file, widest.place, 'import-datapath', message, 'move the data out of the module');
  }
  const [subject, { contents, transitions, undefinedColumns }] = exploreModule(
    { module, cone, inputs, outputs },
    clock,
    findings,
  );
  for (const port of new Set([...undefinedColumns].map((column) => portOfColumn(outputs, column)))) {
    const message = `the output '${port.name}' can be undefined (x); there the circuit may give any value`;
    findings.warn(port.place, 'import-free-output', message, 'give it a value in every case, if that matters');
  }
  const pinout = pinoutOf(subject, clock);
  const machine: Machine = {
    name,
    file,
    inputs: subject.inputs.map(plainPort),
    outputs: outputs.map(plainPort),
    states: nameStates(cone.flops, contents),
    reset: 0,
    transitions,
    ...(pinout && { pinout }),
  };
  try {
    proveTable(machine, subject, undefinedColumns);
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
    throw inputError(file, module.place, 'too-hard', error.message, 'move counters and data out of the module');
  }
  return { machine, warnings: findings.finish() };
}
