import { similarity } from '../../logic/information/information-set.ts';
import { codeValues, outputValues } from '../../logic/first-network/row-values.ts';
import { EITHER, ONE, ZERO } from '../../logic/network.ts';
import { leftOf, rightOf, type Atom, type Flows, type Support } from './atoms.ts';
import { hierarchicalClusters, seedClusters, type Group } from './clustering.ts';
import { Dichotomies } from './dichotomies.ts';
import { colourAtoms, type Preference } from './twin-graph.ts';

/** Atoms that should share few state bits. */
export interface Cluster {
  readonly kind: 'common inputs' | 'common sub-functions' | 'next state';
  readonly atoms: readonly Atom[];
  /** For each atom, how many of the cluster's functions read it. */
  readonly depths: readonly number[];
  /** The connections saved: those of primary inputs and outputs, which are sure, and those between atoms. */
  readonly primaryGain: number;
  readonly stateGain: number;
}

/** Both ways of clustering take time with the square of these. */
const MOST_HIERARCHICAL = 64;
const MOST_SEEDED = 300;
/** A larger cluster is taken to need every bit, and so to save nothing. */
const MOST_COLOURED = 600;
const MOST_CLUSTERS = 24;
const LEAST_INCLUSION = 0.8;
const LEAST_COMMON_DISTINCTIONS = 0.7;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

function spread<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.floor((at * items.length) / most)]);
}

function unionOf(supports: readonly Support[]): Support {
  const all = (part: keyof Support): number[] =>
    [...new Set(supports.flatMap((support) => support[part]))].sort((a, b) => a - b);
  return supports.length === 1 ? supports[0] : { inputs: all('inputs'), atoms: all('atoms') };
}

/** The weight of what two sorted lists share, and of what either has. */
function overlap(
  a: readonly number[],
  b: readonly number[],
  weights?: Float64Array,
): { common: number; total: number } {
  let common = 0;
  let total = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const inA = j === b.length || (i < a.length && a[i] <= b[j]);
    const inB = i === a.length || (j < b.length && b[j] <= a[i]);
    const weight = weights ? weights[inA ? a[i] : b[j]] : 1;
    total += weight;
    if (inA && inB) common += weight;
    if (inA) i++;
    if (inB) j++;
  }
  return { common, total };
}

function byCommonInputs(flows: Flows, supports: readonly Support[]): readonly Group[] {
  const summarise = (group: Group): Support => unionOf(group.map((member) => supports[member]));
  const bitsPerAtom = ratio(flows.bits, flows.next.size);
  const singles = supports.map((_, member) => [member]);
  const alike = hierarchicalClusters(singles, summarise, (a, b) => {
    const inputs = overlap(a.inputs, b.inputs, flows.inputWeights);
    const atoms = overlap(a.atoms, b.atoms, flows.atomWeights);
    return 2 * inputs.common - inputs.total + bitsPerAtom * (2 * atoms.common - atoms.total) > 0;
  });
  return hierarchicalClusters(alike, summarise, (a, b) => {
    const smaller = Math.min(a.inputs.length + a.atoms.length, b.inputs.length + b.atoms.length);
    return overlap(a.inputs, b.inputs).common + overlap(a.atoms, b.atoms).common > LEAST_INCLUSION * smaller;
  });
}

function byCommonDistinctions(functions: readonly Uint8Array[]): readonly Group[] {
  const common = functions.map((a, i) => functions.slice(0, i + 1).map((b) => similarity(a, b)));
  const close = (a: number, b: number): boolean => {
    const shared = common[Math.max(a, b)][Math.min(a, b)];
    return ratio(shared, common[a][a] + common[b][b] - shared) >= LEAST_COMMON_DISTINCTIONS;
  };
  return hierarchicalClusters(
    functions.map((_, member) => [member]),
    (group) => group,
    (first, second) => first.every((a) => second.every((b) => close(a, b))),
  );
}

/** For each atom, the bit that it gets when all are merged on as few as possible. */
function bestCase({ table }: Flows, atoms: readonly Atom[]): Map<Atom, number> | undefined {
  const code = new Dichotomies(table.states);
  if (atoms.length > MOST_COLOURED || !colourAtoms(code, atoms)) return undefined;
  return new Map(atoms.map((atom) => [atom, Math.clz32(code.telling(leftOf(atom), rightOf(atom)))]));
}

/** The connections that a reader saves if its atoms lie on the given bits, and not each on a bit of its own. */
function readerGain({ bits }: Flows, reader: Support, homes: ReadonlyMap<Atom, number>): number {
  const read = reader.atoms.filter((atom) => homes.has(atom));
  return Math.max(0, Math.min(read.length, bits) - new Set(read.map((atom) => homes.get(atom))).size);
}

function outputCluster(flows: Flows, kind: Cluster['kind'], primary: Support[], state: Support[]): Cluster {
  const depths = new Map<Atom, number>();
  for (const { atoms } of [...primary, ...state])
    for (const atom of atoms) depths.set(atom, (depths.get(atom) ?? 0) + 1);
  const atoms = [...depths.keys()];
  const homes = bestCase(flows, atoms);
  const gain = (readers: Support[]): number => (homes ? sum(readers.map((one) => readerGain(flows, one, homes))) : 0);
  return { kind, atoms, depths: [...depths.values()], primaryGain: gain(primary), stateGain: gain(state) };
}

function nextStateClusters(flows: Flows): Cluster[] {
  const sample = spread([...flows.next], MOST_SEEDED);
  const primaryShare = ratio(flows.table.inputs, flows.table.inputs + flows.bits);
  const groups = seedClusters(sample.length, flows.bits, (a, b) => {
    const inputs = overlap(sample[a][1].inputs, sample[b][1].inputs, flows.inputWeights);
    const atoms = overlap(sample[a][1].atoms, sample[b][1].atoms, flows.atomWeights);
    const alike = ({ common, total }: typeof inputs): number => (total > 0 ? common / total : 1);
    return primaryShare * alike(inputs) + (1 - primaryShare) * alike(atoms);
  });
  const largest = groups.sort((a, b) => b.length - a.length).slice(0, MOST_CLUSTERS);
  return largest.map((group): Cluster => {
    const members = group.map((member) => sample[member]);
    const atoms = members.map(([atom]) => atom);
    const homes = bestCase(flows, atoms) ?? new Map<Atom, number>();
    const connections = (part: keyof Support, bitOf: (atom: Atom, at: number) => number): number =>
      new Set(members.flatMap(([atom, support], at) => support[part].map((signal) => 32 * signal + bitOf(atom, at))))
        .size;
    const inputGain = (part: keyof Support): number =>
      connections(part, (_, at) => at % flows.bits) - connections(part, (atom) => homes.get(atom) ?? 0);
    const outputGain = (readers: readonly Support[]): number =>
      sum(readers.map((one) => readerGain(flows, one, homes)));
    return {
      kind: 'next state',
      atoms,
      depths: atoms.map(() => 1),
      primaryGain: inputGain('inputs') + outputGain(flows.outputs),
      stateGain: inputGain('atoms') + outputGain(sample.map(([, support]) => support)),
    };
  });
}

/** By the sure gain; but twice the unsure gain outweighs a tenth of it. */
function ordered(clusters: readonly Cluster[]): Cluster[] {
  const order = clusters.toSorted((a, b) => b.primaryGain - a.primaryGain || b.stateGain - a.stateGain);
  const overtakes = (late: Cluster, early: Cluster): boolean =>
    late.primaryGain >= 0.9 * early.primaryGain && late.stateGain > 2 * Math.max(0, early.stateGain);
  for (let next = 1; next < order.length; next++)
    for (let at = next; at > 0 && overtakes(order[at], order[at - 1]); at--)
      [order[at - 1], order[at]] = [order[at], order[at - 1]];
  return order;
}

/** The clusters of all three kinds that save something, the best first. */
export function findClusters(flows: Flows): Cluster[] {
  const { table } = flows;
  const outputs = spread([...flows.outputs.keys()], MOST_HIERARCHICAL);
  const stateBits = spread([...flows.next], MOST_HIERARCHICAL);
  const supports = [...outputs.map((output) => flows.outputs[output]), ...stateBits.map(([, support]) => support)];
  const columns = outputValues(table);
  const atomCode = (atom: Atom): Uint8Array =>
    new Uint8Array(table.states).fill(EITHER).with(leftOf(atom), ZERO).with(rightOf(atom), ONE);
  const functions = [
    ...outputs.map((output) => columns[output]),
    ...codeValues(
      table,
      stateBits.map(([atom]) => atomCode(atom)),
      'to',
    ),
  ];
  const asCluster = (kind: Cluster['kind'], group: Group): Cluster => {
    const part = (primary: boolean): Support[] =>
      group.filter((member) => member < outputs.length === primary).map((member) => supports[member]);
    return outputCluster(flows, kind, part(true), part(false));
  };
  const clusters = [
    ...byCommonInputs(flows, supports).map((group) => asCluster('common inputs', group)),
    ...byCommonDistinctions(functions)
      .filter((group) => group.length > 1)
      .map((group) => asCluster('common sub-functions', group)),
    ...nextStateClusters(flows),
  ];
  return ordered(clusters.filter((one) => one.primaryGain > 0 || one.stateGain > 0)).slice(0, MOST_CLUSTERS);
}

/** The dichotomy-affinity matrix, as a sum of sets: each cluster, and within it the atoms of each depth. */
export function preferencesOf(clusters: readonly Cluster[]): Preference[] {
  return clusters.flatMap(({ atoms, depths, primaryGain }) => {
    const quality = Math.max(1, primaryGain);
    const groups = [...new Set(depths)].map((depth) => ({
      atoms: atoms.filter((_, at) => depths[at] === depth),
      weight: quality * depth,
    }));
    return [{ atoms, weight: quality }, ...groups];
  });
}
