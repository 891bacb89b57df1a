import { OptionError } from '../../method.ts';
import { constant, mux } from '../../rtl/expression.ts';
import { bitsFor, select } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import { ASK_FINGERPRINT, fingerprintOf } from './fingerprint.ts';
import { FRAME_BITS, byteQueue, receiver, transmitter } from './serial.ts';

export interface SerialLine {
  readonly clockHz: number;
  readonly baud: number;
}

/** 512 bytes, which is one block RAM of an iCE40. */
const QUEUE_ADDRESS_BITS = 9;
/** With these two, the stop bit is still sampled within it when the host's rate is off by 1.5 % the other way. */
const FEWEST_CYCLES_PER_BIT = 8;
const MOST_RATE_ERROR = 0.02;
const MOST_CYCLES_PER_BIT = 2 ** 24;
const COMMON_RATES = [3e6, 2e6, 1e6, 921600, 460800, 230400, 115200, 57600, 38400, 19200, 9600, 4800, 2400, 1200, 300];
/** The block RAM of an iCE40 reads zeros for some microseconds after configuration. */
const POWER_ON_SECONDS = 1e-5;

function faultOf({ clockHz, baud }: SerialLine): string | undefined {
  const cycles = Math.round(clockHz / baud);
  const error = Math.abs(clockHz / cycles / baud - 1);
  if (cycles < FEWEST_CYCLES_PER_BIT) return `a bit must last at least ${FEWEST_CYCLES_PER_BIT} cycles`;
  if (cycles > MOST_CYCLES_PER_BIT) return `a bit may last at most ${MOST_CYCLES_PER_BIT} cycles`;
  if (error <= MOST_RATE_ERROR) return undefined;
  return `the nearest rate is ${(100 * error).toFixed(1)} % off, and the limit is ${100 * MOST_RATE_ERROR} %`;
}

function cyclesPerBitOf({ clockHz, baud }: SerialLine): number {
  for (const [what, value] of Object.entries({ 'clock frequency': clockHz, 'baud rate': baud }))
    if (!(Number.isFinite(value) && value > 0)) throw new OptionError(`the ${what} must be above 0, not ${value}`);
  const fault = faultOf({ clockHz, baud });
  if (!fault) return Math.round(clockHz / baud);
  const [nearest] = COMMON_RATES.filter((rate) => !faultOf({ clockHz, baud: rate })).sort(
    (a, b) => Math.abs(a - baud) - Math.abs(b - baud),
  );
  const mend = nearest ? `use ${nearest} baud or another clock` : 'use another clock';
  throw new OptionError(`a clock of ${clockHz} Hz cannot make ${baud} baud: ${fault}; ${mend}`);
}

/**
 * A top level named `uart_top`, with the pins `clk`, `rst` (may be tied to 0), `rx` and `tx`, around a unit with a byte
 * port. A break on `rx` resets everything. After a garbled or lost byte the unit is held in reset until the next break,
 * so that the host waits in vain instead of getting the answer to another question. If the first byte after a reset is
 * ASK_FINGERPRINT, the top level keeps it from the unit, and answers with the unit's fingerprint.
 */
export function uartTop(accelerator: Module, line: SerialLine): Module {
  const cyclesPerBit = cyclesPerBitOf(line);
  const about = `Serves ${accelerator.name} at ${line.baud} baud, 8N1, from a clock of ${line.clockHz} Hz.`;
  const module = new Module('uart_top', about);

  const [caught, low] = [module.register('rx_caught', 1, 'no reset'), module.register('rx_low', 1, 'no reset')];
  caught.set(module.input('rx').not());
  low.set(caught);

  const powerOnCycles = Math.ceil(line.clockHz * POWER_ON_SECONDS);
  const age = module.register('age', bitsFor(powerOnCycles), 'no reset');
  const awake = module.named('awake', age.eq(powerOnCycles));
  module.when(awake.not(), () => age.set(age.add(1)));

  const breakCycles = (FRAME_BITS + 1) * cyclesPerBit;
  const lowFor = module.register('low_for', bitsFor(breakCycles), 'no reset');
  const breaking = module.named('breaking', lowFor.eq(breakCycles));
  lowFor.set(mux(low, mux(breaking, lowFor, lowFor.add(1)), 0));

  const restart = module.named('restart', awake.not().or(breaking));
  const failed = module.register('failed');
  const rst = module.named('halted', restart.or(failed));
  const [listening, lineFree] = [module.wire('listening'), module.wire('line_free')];
  const received = module.instance('receiver', receiver(cyclesPerBit), { rst, serial: low.not() });
  const queue = module.instance('queue', byteQueue(QUEUE_ADDRESS_BITS), {
    rst,
    in_data: received.data,
    in_valid: received.valid,
    out_ready: listening,
  });

  // The question waits at the head of the queue until its answer has gone.
  const fingerprint = Array.from(fingerprintOf(accelerator), (byte) => constant(byte, 8));
  const [begun, told] = [module.register('begun'), module.register('told', bitsFor(fingerprint.length - 1))];
  const asked = module.named('asked', begun.not().and(queue.out_valid, queue.out_data.eq(ASK_FINGERPRINT)));
  module.when(asked.and(lineFree), () => told.set(told.add(1)));
  module.when(queue.out_valid.and(listening), () => begun.set(1));
  module.when(rst, () => [begun, told].forEach((register) => register.set(0)));

  const unit = module.instance('solver', accelerator, {
    rst,
    rx_data: queue.out_data,
    rx_valid: queue.out_valid.and(asked.not()),
    tx_ready: lineFree.and(asked.not()),
  });
  const sent = module.instance('transmitter', transmitter(cyclesPerBit), {
    rst,
    data: mux(asked, select(told, fingerprint), unit.tx_data),
    valid: asked.or(unit.tx_valid),
  });
  listening.drive(mux(asked, lineFree.and(told.eq(fingerprint.length - 1)), unit.rx_ready));
  lineFree.drive(sent.ready);
  failed.set(mux(restart, 0, failed.or(received.garbled, queue.overrun)));
  module.output('tx', sent.serial);
  return module;
}
