import type { Circuit } from '../../circuit/circuit.ts';
import { targetCost } from '../../circuit/cost.ts';
import { intersectCubes } from '../../logic/cube.ts';
import type { Network } from '../../logic/network.ts';
import type { Machine } from '../../machine/machine.ts';
import { MOST_MEMORY_BITS } from '../parts.ts';
import type { WholeContext } from '../whole.ts';
import { addressesIn } from '../words.ts';
import { readsOf, stageRows, type Border, type Stage } from './lines.ts';
import { mapStages } from './mapping.ts';
import { circuitOf, type Layout, type Unit } from './wiring.ts';

/** Up to so many decoders, every set of them is tried in block RAM. */
const MOST_COMBINED = 3;

interface Decoder {
  readonly inLuts: Unit & { readonly network: Network };
  /** Absent where a block is out of the question. */
  readonly inBlocks?: Unit;
}

interface Candidate {
  readonly layout: Layout;
  readonly circuit: Circuit;
  readonly logicCells: number;
  readonly brams: number;
}

function memoryWords(stage: Stage): string[] {
  const words = new Array<string>(2 ** readsOf(stage).length).fill('-'.repeat(stage.gives.length));
  for (const { reads, gives } of stageRows(stage))
    for (const address of addressesIn(reads)) words[address] = intersectCubes(words[address], gives);
  return words;
}

const bramsOf = (decoders: readonly Decoder[]): number =>
  decoders.reduce((sum, { inBlocks }) => sum + (inBlocks?.size?.brams ?? 0), 0);

/** The sets of decoders to try in block RAM. Of many, those that save the most LUTs for a block go in first. */
function setsToTry(decoders: readonly Decoder[], maxBrams: number): Decoder[][] {
  const sets: Decoder[][] = [[]];
  const saving = (decoder: Decoder): number => decoder.inLuts.network.luts.length / bramsOf([decoder]);
  for (const decoder of decoders.toSorted((a, b) => saving(b) - saving(a))) {
    const bases = decoders.length <= MOST_COMBINED ? sets : sets.slice(-1);
    sets.push(...bases.map((set) => [...set, decoder]).filter((set) => bramsOf(set) <= maxBrams));
  }
  return sets;
}

/**
 * Maps the first stage, and puts each of the others into LUTs or block RAM: for the fewest cells, then the shortest
 * latency, then the fewest blocks.
 *
 * A block reads at the clock edge. One that gives the next state thereby is the state register, and delays nothing. One
 * that gives outputs shows them a cycle late, so it needs latency 1, and the other outputs then get registers too.
 */
export function placeDecoders(
  machine: Machine,
  border: Border,
  stages: readonly Stage[],
  context: WholeContext,
): Candidate {
  const [first, ...plain] = mapStages(stages, context).map((network, at) => ({ stage: stages[at], network }));
  const measure = (decoders: readonly Unit[], latency: 0 | 1): Candidate => {
    const layout = { border, units: [first, ...decoders], latency };
    const circuit = circuitOf(machine, layout, context);
    const { logicCells, brams = 0 } = targetCost(circuit, context.target, machine.pinout);
    return { layout, circuit, logicCells, brams };
  };
  const decoders = plain.map((inLuts, at): Decoder => {
    const { stage } = inLuts;
    const size = { words: 2 ** readsOf(stage).length, width: stage.gives.length, brams: 0 };
    if (size.words * size.width > MOST_MEMORY_BITS) return { inLuts };
    if (context.maxBrams === 0 || size.words === 1) return { inLuts: { ...inLuts, size } };
    // Constant and repeated columns are not stored, so only a circuit tells how many blocks a decoder takes.
    const memory = { stage, words: memoryWords(stage) };
    const alone = plain.map((unit, other) => (other === at ? memory : unit));
    const { brams } = measure(alone, 1);
    return { inLuts: { ...inLuts, size }, ...(brams > 0 && { inBlocks: { ...memory, size: { ...size, brams } } }) };
  });
  const delaysNothing = ({ inLuts }: Decoder): boolean =>
    inLuts.stage.gives.every((line) => border.next.includes(line));
  const candidates = context.latencies.flatMap((latency) => {
    const eligible = decoders.filter((decoder) => decoder.inBlocks && (latency === 1 || delaysNothing(decoder)));
    const placed = (set: Decoder[]): Unit[] =>
      decoders.map((each) => (set.includes(each) && each.inBlocks) || each.inLuts);
    return setsToTry(eligible, context.maxBrams)
      .filter((set) => latency === context.latencies[0] || !set.every(delaysNothing))
      .map((set) => measure(placed(set), latency));
  });
  return candidates
    .filter(({ brams }) => brams <= context.maxBrams)
    .sort((a, b) => a.logicCells - b.logicCells || a.layout.latency - b.layout.latency || a.brams - b.brams)[0];
}
