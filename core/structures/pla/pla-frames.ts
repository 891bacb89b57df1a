import { declined } from '../../encoding/encoder.ts';
import { fewestBits } from '../../encoding/plain.ts';
import { Random } from '../../logic/random.ts';
import type { Machine } from '../../machine/machine.ts';
import { findMethod } from '../../method.ts';
import { separatedTable } from '../multi-level/lines.ts';
import { blockDiagram, circuitOf, stateCodesPart } from '../multi-level/wiring.ts';
import { tablePart } from '../parts.ts';
import type { WholeCircuit, WholeContext } from '../whole.ts';
import { distribute, type PlaSize } from './distribution.ts';
import { FRAMES, widestRow, type Frame, type FrameMethod, type Task } from './frames.ts';
import { networkOf, personalityOf, plaText, type Personality } from './personality.ts';
import { splitToFit } from './splitting.ts';
import { distributionPart, encodingParts, subtablesPart } from './working.ts';

export const PLA_FRAMES = 'pla-frames';

/** Each is a file of the design. */
const MOST_PLAS = 256;
const ANY = Number.MAX_SAFE_INTEGER;
const ROM_SIZE: PlaSize = { inputs: ANY, outputs: ANY, terms: ANY };
/** The best frame is tried again under other codes, as long as that takes no more rows in all than this. */
const [MOST_RETRIES, RETRY_ROWS] = [8, 1000];

interface Programmed {
  readonly method: FrameMethod;
  readonly frame: Frame;
  readonly devices: readonly (Personality & { readonly rom?: true })[];
  readonly plas: number;
  readonly terms: number;
}

function programmed(method: FrameMethod, task: Task): Programmed {
  const frame = method.lay(task);
  const devices = frame.banks.flatMap((bank) => {
    const { stage, rom } = bank;
    return distribute(bank, rom ? ROM_SIZE : task.size).map((terms, at) => ({
      ...personalityOf(rom ? stage.name : `${stage.name}${at + 1}`, stage, terms),
      rom,
    }));
  });
  const plas = devices.filter(({ rom }) => !rom);
  const terms = plas.reduce((sum, { products }) => sum + products.length, 0);
  return { method, frame, devices, plas: plas.length, terms };
}

/** Which products merge depends on the codes, so other codes may save a PLA. */
function retried(first: Programmed, task: Task): Programmed {
  const { banks, tables } = first.frame;
  const least = banks.reduce((sum, { stage, rom }) => sum + (rom ? 0 : stage.gives.length / task.size.outputs), 0);
  const retries = tables.length > 0 ? Math.min(MOST_RETRIES, Math.floor(RETRY_ROWS / task.table.rows.length)) : 0;
  const seeds = new Random(task.seed);
  let best = first;
  for (let retry = 0; retry < retries && best.plas > Math.ceil(least); retry++) {
    const other = programmed(first.method, { ...task, seed: seeds.bits() });
    if (other.plas < best.plas) best = other;
  }
  return best;
}

/** The machine, or if no frame has inputs enough for it and the options allow it, a slower one. */
function fittingTask(machine: Machine, methods: readonly FrameMethod[], context: WholeContext): Task {
  const size = context.pla;
  const taskOf = (each: Machine): Task => ({
    machine: each,
    table: separatedTable(each, PLA_FRAMES),
    size,
    seed: context.seed,
  });
  const fewestInputs = (task: Task): number => Math.min(...methods.map((method) => method.inputsNeeded(task)));
  const task = taskOf(machine);
  const needs = fewestInputs(task);
  if (needs <= size.inputs) return task;
  if (context.splitTransitions) {
    const apart = { ...machine, transitions: task.table.rows };
    const split = splitToFit(apart, size.inputs, PLA_FRAMES);
    const slower = split && taskOf(split);
    if (slower && fewestInputs(slower) <= size.inputs) return slower;
  }
  const [bits, widest] = [fewestBits(machine.states.length), widestRow(task.table)];
  const splitting = context.splitTransitions ? '; splitting transitions adds too many states' : '';
  const sizes = `the state code has ${bits} bits, and the widest row tests ${widest} inputs${splitting}`;
  throw declined(
    machine,
    PLA_FRAMES,
    `a PLA needs ${needs} inputs, ${needs - size.inputs} more than the ${size.inputs} that it has (${sizes})`,
    `give --pla-inputs ${needs}${context.splitTransitions ? '' : ', or try --split-transitions'}`,
  );
}

/** Programs each frame that the PLAs allow, and builds the one with the fewest of them; of equals, the simplest. */
export function buildFrame(given: Machine, context: WholeContext): WholeCircuit {
  const { frame: wanted = 'auto' } = context.pla;
  const methods = wanted === 'auto' ? FRAMES.filter(({ hasRom }) => !hasRom) : [findMethod(FRAMES, wanted, 'frame')];
  const task = fittingTask(given, methods, context);
  const { machine, size } = task;
  const tried = methods.map((method) => {
    const needs = method.inputsNeeded(task);
    return { method, needs, result: needs <= size.inputs ? programmed(method, task) : undefined };
  });
  const [leader] = tried.flatMap(({ result }) => result ?? []).sort((a, b) => a.plas - b.plas);
  const best = retried(leader, task);
  const { frame, devices, plas } = best;
  if (plas > MOST_PLAS) {
    const reason = `it needs ${plas} PLAs, ${plas - MOST_PLAS} more than the ${MOST_PLAS} that a frame may have`;
    throw declined(given, PLA_FRAMES, reason, 'raise --pla-terms or --pla-outputs');
  }

  const units = devices.map(({ rom, ...device }) => ({
    stage: device.stage,
    network: networkOf(device, context.lutInputs),
    ...(rom && { size: { words: 2 ** device.stage.data.length, width: device.stage.gives.length, brams: 0 } }),
  }));
  const layout = { border: frame.border, units, latency: context.latencies[0] };
  const frames = tablePart(
    `Frames of PLA(${size.inputs}, ${size.outputs}, ${size.terms})`,
    ['Frame', 'Inputs needed', 'PLAs', 'Terms', 'Built'],
    tried.map(({ method, needs, result }) =>
      result === leader
        ? [method.id, needs, plas, best.terms, 'yes']
        : [method.id, needs, result?.plas ?? '', result?.terms ?? '', ''],
    ),
  );
  return {
    circuit: circuitOf(machine, layout, context),
    classes: machine.states.map((_, state) => [state]),
    codes: frame.border.codes,
    working: [
      frames,
      blockDiagram(layout),
      subtablesPart(machine, frame),
      ...frame.tables.flatMap(encodingParts),
      stateCodesPart(machine, frame.border),
      distributionPart(devices),
    ],
    attachments: devices.map((device) => ({
      ending: `.${device.stage.name.toLowerCase()}.pla`,
      text: plaText(machine, device),
    })),
    ...(machine !== given && { retimed: machine }),
  };
}
