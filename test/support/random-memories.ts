import { CircuitBuilder } from '../../core/circuit/builder.ts';
import { PLAIN_CLOCKING } from '../../core/circuit/circuit.ts';
import { Random } from '../../core/logic/random.ts';

const bus = (name, width) => ({ name, range: { left: width - 1, right: 0 } });
const randomBits = (random, length) => Array.from({ length }, () => random.below(2)).join('');

/**
 * Memories of the given shapes, each read by the next, among random logic. Blocks start at random words, and a
 * read-only memory with `dull` set has a constant and a repeated column.
 */
export function memoryCircuit(seed, shapes, clocking = {}) {
  const random = new Random(seed);
  const builder = new CircuitBuilder(4);
  const x = builder.inputs([bus('x', 6)]);
  const [load, ...value] = builder.inputs([{ name: 'load' }, bus('value', 2)], true);
  const fed = builder.later(3);
  const state = fed.map((next, i) => builder.register(next, i % 2, i === 2 || undefined));
  let pool = [...x, ...state];
  const mixed = () => builder.lut(random.shuffled(pool).slice(0, 3), random.pick(['01101001', '00011110', '00110101']));
  const outputs = [];
  for (const [i, { bits, width, block = true, writable, dull }] of shapes.entries()) {
    const address = Array.from({ length: bits }, (_, bit) => (bit < 2 ? pool.at(-1 - bit) : mixed()));
    const words = Array.from({ length: 2 ** bits }, () => randomBits(random, width));
    // Deep memories are written where they were just read, so that a short run reads what it wrote.
    const write = writable && {
      enable: builder.lut([load, mixed()], '0001'),
      address: address.map((wire) => builder.register(wire)),
      data: Array.from({ length: width }, (_, bit) => value[bit] ?? mixed()),
    };
    const data = builder.memory({
      name: `table${i % 2}`,
      address,
      words: dull ? words.map((word) => `1${word[2]}${word.slice(2)}`) : words,
      block: block ? { init: randomBits(random, width) } : undefined,
      write: write || undefined,
    });
    outputs.push(...data.map((wire, bit) => (bit % 2 ? wire : builder.lut([wire, x[0]], '0110'))));
    pool = [...pool, ...data.slice(-2)];
  }
  builder.connect(fed, fed.map(mixed));
  builder.outputs([bus('y', outputs.length)], outputs);
  builder.outputs([{ name: 'busy' }], [state[2]], true);
  return builder.finish({ code: [], latency: 0, clocking: { ...PLAIN_CLOCKING, ...clocking } });
}

/** Cycles for `memoryCircuit`. The inputs often repeat, and the first cycles come before any reset. */
export function memoryStimulus(seed, cycles) {
  const random = new Random(seed);
  const vectors = Array.from({ length: 4 }, () => randomBits(random, 6));
  return Array.from({ length: cycles }, (_, cycle) => ({
    inputs: (random.chance(0.8) ? random.pick(vectors) : randomBits(random, 6)) + randomBits(random, 3),
    reset: cycle > 3 && random.chance(0.1),
    enable: random.chance(0.8),
  }));
}
