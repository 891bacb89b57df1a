// What a kind of template is. Here every cube and every list of wires has its top bit first, as the paper writes them.
import type { CircuitBuilder, Wire } from '../../circuit/builder.ts';
import { binaryCode, fewestBits } from '../../encoding/plain.ts';
import type { Cube } from '../../logic/cube.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Method } from '../../method.ts';
import type { WorkingPart } from '../../working.ts';
import type { Link } from '../parts.ts';
import { addressesIn } from '../words.ts';

/** The sizes that every kind has. */
export interface Outline {
  readonly inputs: number;
  readonly outputs: number;
  /** The multiplexers, and so the most inputs that a state may read. */
  readonly selectors: number;
}

export interface Sizes extends Outline {
  readonly codeBits: number;
  /** How many outputs, from the left, may depend on the inputs. Absent if all may. */
  readonly mealyOutputs?: number;
  /** The code bits that number a state within its group. */
  readonly rowBits?: number;
  /** The most states that may have more than one way out. */
  readonly branchingStates?: number;
}

export const OWN_SIZES = ['mealyOutputs', 'rowBits', 'branchingStates'] as const;

export interface Demand extends Outline {
  readonly mealyOutputs: number;
  /** What to provide beyond the machines' need, in percent. */
  readonly headroom: number;
  readonly leastCodes: number;
}

export const withHeadroom = (need: number, headroom: number): number => Math.ceil((need * (100 + headroom)) / 100);

export function codeBitsFor(codes: number, { headroom, leastCodes }: Demand): number {
  return fewestBits(Math.max(leastCodes, withHeadroom(codes, headroom)));
}

export function outlineOf({ inputs, outputs, selectors }: Outline): Outline {
  return { inputs, outputs, selectors };
}

/** One thing of which a machine needs some, and a template has some. */
export interface Limit {
  readonly id: string;
  /** What is counted, in the plural. */
  readonly title: string;
  readonly need: number;
  readonly room: number;
}

export interface MemoryShape {
  readonly name: string;
  readonly addressBits: number;
  readonly width: number;
  /** Where its data go. Only what goes straight to registers can come from block RAM. */
  readonly feeds: 'logic' | 'code' | 'outputs';
}

/** Entries may overlap, and then all hold. What none specifies is free. */
export type Contents = readonly { readonly address: Cube; readonly data: Cube }[];

export interface Compiled {
  /** The codes in use, each with its state. The reset state has the code of all zeros. */
  readonly places: readonly { readonly state: number; readonly code: string }[];
  readonly contents: Readonly<Record<string, Contents>>;
  readonly working: readonly WorkingPart[];
}

export interface Wiring {
  readonly builder: CircuitBuilder;
  readonly inputs: readonly Wire[];
  readonly code: readonly Wire[];
  readonly read: (memory: string, address: readonly Wire[]) => Wire[];
}

export interface TemplateKind extends Method {
  /** The optional sizes that it has. */
  readonly ownSizes: readonly (typeof OWN_SIZES)[number][];
  /** The size that may not exceed `codeBits`. */
  readonly withinCode?: 'selectors' | 'rowBits';
  /** The smallest sizes that hold all the machines, whose columns are the template's. */
  size(machines: readonly Machine[], demand: Demand): Sizes;
  /** Its limits beyond ports and multiplexers. */
  limits(machine: Machine, sizes: Sizes): Limit[];
  /** Some may have no width. */
  memories(sizes: Sizes): MemoryShape[];
  wire(sizes: Sizes, wiring: Wiring): { next: Wire[]; outputs: Wire[] };
  links(sizes: Sizes): Link[];
  /** The machine must fit. */
  compile(machine: Machine, sizes: Sizes): Compiled;
}

export const [REGISTER, MULTIPLEXERS] = ['State register', 'Multiplexers'];

type Dimensions = Pick<MemoryShape, 'addressBits' | 'width'>;

export const bitsOf = ({ addressBits, width }: Dimensions): number => 2 ** addressBits * width;

export const totalBits = (memories: readonly Dimensions[]): number =>
  memories.reduce((sum, one) => sum + bitsOf(one), 0);

export function memoriesOf(kind: TemplateKind, sizes: Sizes): MemoryShape[] {
  return kind.memories(sizes).filter(({ width }) => width > 0);
}

export function memoryBits(kind: TemplateKind, sizes: Sizes): number {
  return totalBits(memoriesOf(kind, sizes));
}

/** The first item of the least cost. */
export function cheapest<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}

/** Every word of a memory, with 0 where it is free. */
export function wordsOf({ addressBits, width }: MemoryShape, contents: Contents): string[] {
  const blank = binaryCode(0, width);
  const words = new Array<string>(2 ** addressBits).fill(blank);
  for (const { address, data } of contents) {
    const word = data.replaceAll('-', '0');
    for (const at of addressesIn(address))
      words[at] = words[at] === blank ? word : words[at].replace(/0/g, (_, bit: number) => word[bit]);
  }
  return words;
}
