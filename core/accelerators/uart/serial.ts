import { concat, constant, mux } from '../../rtl/expression.ts';
import { bitsFor, shiftedIn } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';

/** A start bit, eight of data and a stop bit. */
export const FRAME_BITS = 10;

/** Samples a synchronised line in the middle of each bit. `valid`, or without a stop bit `garbled`, is 1 for a cycle. */
export function receiver(cyclesPerBit: number): Module {
  const module = new Module('uart_receiver', 'Receives bytes as 8N1.');
  const line = module.input('serial');
  const timer = module.register('timer', bitsFor(cyclesPerBit - 1));
  const bitsLeft = module.register('bits_left', bitsFor(FRAME_BITS));
  const gathered = module.register('gathered', 8);
  const sampling = module.named('sampling', bitsLeft.any().and(timer.eq(0)));
  timer.set(timer.sub(1));
  module.when(bitsLeft.eq(0).and(line.not()), () => {
    timer.set((cyclesPerBit >> 1) - 1);
    bitsLeft.set(FRAME_BITS);
  });
  module.when(sampling, () => {
    timer.set(cyclesPerBit - 1);
    gathered.set(shiftedIn(gathered, line));
    // A start bit that is over by its middle was a glitch.
    bitsLeft.set(mux(bitsLeft.eq(FRAME_BITS).and(line), 0, bitsLeft.sub(1)));
  });
  const stopping = sampling.and(bitsLeft.eq(1));
  module.output('data', gathered);
  module.output('valid', stopping.and(line));
  module.output('garbled', stopping.and(line.not()));
  return module;
}

export function transmitter(cyclesPerBit: number): Module {
  const module = new Module('uart_transmitter', 'Sends bytes as 8N1.');
  const [data, valid] = [module.input('data', 8), module.input('valid')];
  const timer = module.register('timer', bitsFor(cyclesPerBit - 1));
  const bitsLeft = module.register('bits_left', bitsFor(FRAME_BITS));
  // Inverted, so that the line is idle from power-up, when flip-flops hold 0.
  const frame = module.register('inverted_frame', FRAME_BITS - 1);
  const ready = bitsLeft.eq(0);
  timer.set(mux(ready.or(timer.eq(0)), cyclesPerBit - 1, timer.sub(1)));
  module.when(ready.and(valid), () => {
    frame.set(concat([constant(0, 1), data]).not());
    bitsLeft.set(FRAME_BITS);
  });
  module.when(ready.not().and(timer.eq(0)), () => {
    frame.set(shiftedIn(frame, constant(0, 1)));
    bitsLeft.set(bitsLeft.sub(1));
  });
  module.output('ready', ready);
  module.output('serial', frame.bit(0).not());
  return module;
}

/** A queue in block RAM. A serial line cannot wait, so a byte that finds it full raises `overrun`. */
export function byteQueue(addressBits: number): Module {
  const module = new Module('uart_queue', 'Holds received bytes until they are taken.');
  const [data, arriving, ready] = [module.input('in_data', 8), module.input('in_valid'), module.input('out_ready')];
  const bytes = module.memory('bytes', addressBits, 8, { readsApart: true });
  const [written, fetched] = [module.register('written', addressBits + 1), module.register('fetched', addressBits + 1)];
  const offered = module.register('offered');
  const full = module.named('full', written.xor(fetched).eq(2 ** addressBits));
  const fetching = module.named('fetching', offered.not().and(written.eq(fetched).not()));
  module.when(arriving.and(full.not()), () => {
    bytes.write(written.slice(0, addressBits), data);
    written.set(written.add(1));
  });
  module.when(fetching, () => fetched.set(fetched.add(1)));
  offered.set(fetching.or(offered.and(ready.not())));
  module.output('out_data', bytes.read(fetched.slice(0, addressBits), fetching));
  module.output('out_valid', offered);
  module.output('overrun', arriving.and(full));
  return module;
}
