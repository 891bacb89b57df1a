// From a scheme to one proved stack machine.
import { targetCost, type Cost } from '../../circuit/cost.ts';
import { findTarget } from '../../circuit/targets.ts';
import { DECLINED } from '../../encoding/encoder.ts';
import { PLAIN_ENCODERS } from '../../encoding/plain.ts';
import { optimise } from '../../explore/optimise.ts';
import type { SynthOptions } from '../../explore/options.ts';
import type { InputError } from '../../formats/diagnostic.ts';
import { counted } from '../../formats/findings.ts';
import { DiagramLimitError } from '../../logic/bdd.ts';
import { firstNetwork } from '../../logic/first-network/first-network.ts';
import type { Network, Table } from '../../logic/network.ts';
import { registerCodes } from '../../machine/table.ts';
import { findMethod } from '../../method.ts';
import { reachedFrom } from '../graph.ts';
import { markScheme } from '../marking.ts';
import { assembleModel, type Assembled, type Blueprint } from '../models/assemble.ts';
import { planBodies } from '../models/bodies.ts';
import { controlTable } from '../models/control-table.ts';
import { STACK_MODELS } from '../models/models.ts';
import { pushdownOf } from '../models/pushdown.ts';
import type { StackStorage } from '../models/stack.ts';
import { schemeError } from '../problems.ts';
import type { CircuitMap } from '../proof/map.ts';
import { proveScheme, type SchemeProof } from '../proof/prove-scheme.ts';
import type { Scheme } from '../scheme.ts';
import type { SchemeDesign } from './design.ts';
import { cyclesPerOperation } from './marked-run.ts';
import { modelWorking } from './working.ts';

/** Past these sizes a start takes long to find, and loses. */
const MOST_ONE_HOT_STATES = 64;
const MOST_COVERED_ROWS = 400;
const MOST_SHIFTED_BITS = 4096;
const CONVERTER_SHARE = 0.1;

const ENCODERS = PLAIN_ENCODERS.filter(({ id }) => id !== 'user');

function refusal(scheme: Scheme, { structure }: SynthOptions, reason: string, mend: string): InputError {
  return schemeError(scheme, undefined, DECLINED, `${structure} declines this scheme: ${reason}`, mend);
}

function firstNetworks(table: Table, encodings: readonly string[], options: SynthOptions): Network[] {
  const { lutInputs } = findTarget(options.target);
  const states = Array.from({ length: table.states }, () => ({ name: '' }));
  const unnamed = { name: '', file: '', inputs: [], outputs: [], states, reset: table.reset, transitions: [] };
  return encodings.flatMap((id) => {
    const codes = registerCodes(findMethod(ENCODERS, id, 'encoding').encode(unnamed));
    const isSmall = table.rows.length <= MOST_COVERED_ROWS && !options.asPublished;
    const ways = ['one-hot', 'johnson'].includes(id) ? [Infinity] : isSmall ? [1, Infinity] : [1];
    return ways.map((coverRows) =>
      firstNetwork(table, codes, { lutInputs, coverRows, shallow: options.goal === 'speed' }),
    );
  });
}

/** The optimiser finds new codes by following rows from reset, which a state behind a converter escapes. */
function isConnected({ states, reset, rows }: Table): boolean {
  const successors = Array.from({ length: states }, (): number[] => []);
  for (const { from, to } of rows) if (to >= 0) successors[from].push(to);
  return reachedFrom([reset], (state) => successors[state]).size === states;
}

function blueprintOf(scheme: Scheme, options: SynthOptions, shouldStop?: () => boolean): Blueprint {
  const model = findMethod(STACK_MODELS, options.structure, 'structure');
  const marking = options.marking === 'auto' ? model.marking : options.marking;
  const machine = pushdownOf(markScheme(scheme, marking, { textbook: model.textbook }), model.tailCalls);
  const bodies = planBodies(machine.marked, options.target);
  const plan = model.plan(machine);
  const control = controlTable(machine, plan);
  const { table } = control;
  const isFree = plan.freeCodes && options.encoding === 'auto' && !options.asPublished && isConnected(table);
  const encodings = [options.encoding === 'auto' ? 'binary' : options.encoding];
  if (isFree && table.states <= MOST_ONE_HOT_STATES) encodings.push('one-hot');
  const network = optimise(table, firstNetworks(table, encodings, options), options, {
    keepCodes: !isFree,
    shouldStop,
  });
  // A circuit is assembled once for each kind of stack, with the same converter.
  let converter: Network | undefined;
  const how = { share: CONVERTER_SHARE, keepCodes: true, shouldStop };
  return {
    machine,
    plan,
    control,
    network,
    bodies,
    lutInputs: findTarget(options.target).lutInputs,
    clocking: { reset: options.reset, resetLevel: options.resetLevel, enable: options.enable },
    latency: options.registerOutputs ? 1 : 0,
    combinational: (logic) => (converter ??= optimise(logic, firstNetworks(logic, ['binary'], options), options, how)),
  };
}

interface Candidate {
  readonly storage: StackStorage;
  readonly built: Assembled;
  readonly cost: Cost;
}

const wordWidth = ({ stacks }: Assembled): number => stacks.reduce((sum, { width }) => sum + width, 0);

/** Of equally small circuits, the one with the fewest blocks and then the fewest registers. */
function smallest(scheme: Scheme, blueprint: Blueprint, options: SynthOptions): Candidate {
  const build = (storage: StackStorage): Candidate => {
    const built = assembleModel(blueprint, storage);
    return { storage, built, cost: targetCost(built.circuit, findTarget(options.target), scheme.pinout) };
  };
  const first = build(options.stack === 'auto' ? 'lut-ram' : options.stack);
  const candidates = [first];
  if (options.stack === 'auto') {
    if (wordWidth(first.built) * blueprint.machine.depth <= MOST_SHIFTED_BITS) candidates.unshift(build('registers'));
    if (options.maxBrams > 0) candidates.push(build('block-ram'));
  }
  const blocks = ({ cost }: Candidate): number => cost.brams ?? 0;
  const [best] = candidates
    .filter((candidate) => blocks(candidate) <= options.maxBrams)
    .sort((a, b) => a.cost.logicCells - b.cost.logicCells || blocks(a) - blocks(b) || a.cost.ffs - b.cost.ffs);
  if (best) return best;
  const reason = `its stack needs ${counted(blocks(first), 'block RAM')}`;
  throw refusal(scheme, options, reason, `give --max-brams ${blocks(first)}, or choose another --stack`);
}

/** The one way from a stack machine to a result. */
function requireProof(scheme: Scheme, circuit: SchemeDesign['circuit'], map: CircuitMap): SchemeProof {
  try {
    const verdict = proveScheme(scheme, circuit, map);
    if (verdict.proven) return verdict.proof;
    throw new Error(`the model made a wrong circuit: ${verdict.reason}`);
  } catch (error) {
    if (!(error instanceof DiagramLimitError)) throw error;
    const mend = "put a 'nop' between some of the conditions that follow each other";
    throw schemeError(scheme, undefined, 'too-large', `the circuit could not be proved: ${error.message}`, mend);
  }
}

/** Builds and proves the model that `options.structure` names. Its arguments and its result are plain data. */
export function buildStackDesign(scheme: Scheme, options: SynthOptions, shouldStop?: () => boolean): SchemeDesign {
  if (options.safe) throw refusal(scheme, options, 'it has no safe mode', 'leave out --safe');
  if (options.encoding !== 'auto' && !ENCODERS.some(({ id }) => id === options.encoding)) {
    const mend = `choose auto, ${ENCODERS.map(({ id }) => id).join(', ')}`;
    throw refusal(scheme, options, `the ${options.encoding} encoding needs a flat machine`, mend);
  }
  const blueprint = blueprintOf(scheme, options, shouldStop);
  const { machine } = blueprint;
  const { storage, built, cost } = smallest(scheme, blueprint, options);
  const { circuit, map, codes, returns } = built;
  const width = wordWidth(built);
  return {
    machine,
    options,
    structure: options.structure,
    circuit,
    cost,
    codes,
    stack: { storage, depth: machine.depth, width, bits: width * machine.depth, canOverflow: machine.canOverflow },
    returns,
    bodies: blueprint.bodies,
    cyclesPerOperation: cyclesPerOperation(machine),
    proof: requireProof(scheme, circuit, map),
    map,
    working: modelWorking(blueprint, built, storage, findTarget(options.target)),
    stoppedEarly: shouldStop?.() ?? false,
  };
}
