import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { checkMachine } from '../../core/machine/check.ts';
import { portWidth } from '../../core/machine/machine.ts';
import { step } from '../formats/meaning.ts';
import { ROOT } from '../support/oracles.ts';

const FOLDER = `${ROOT}/resources/examples`;
const read = (name) => readMachine(readFileSync(`${FOLDER}/${name}`), name);

/** A function that clocks the machine once: ports by name in, outputs and `next` out. */
function start(machine, state = machine.states[machine.reset].name) {
  return (inputs) => {
    const vector = machine.inputs.map((port) =>
      Number(inputs[port.name] ?? 0)
        .toString(2)
        .padStart(portWidth(port), '0'),
    );
    const [next, bits] = step(machine, state, vector.join('')).split(' ');
    state = next;
    let column = 0;
    return {
      next,
      ...Object.fromEntries(
        machine.outputs.map((port) => [port.name, parseInt(bits.slice(column, (column += portWidth(port))), 2)]),
      ),
    };
  };
}

test.each(readdirSync(FOLDER).filter((name) => /\.(fsm|kiss2)$/.test(name)))('%s has no findings', (name) => {
  const { machine, warnings } = read(name);
  expect([...warnings, ...checkMachine(machine)]).toEqual([]);
});

test('JTAG: five TMS=1 reset from anywhere, and four do not', () => {
  const { machine } = read('jtag_tap.fsm');
  const after = (from, tms) =>
    [...tms]
      .map(
        (
          (clock) => (bit) =>
            clock({ tms: bit }).next
        )(start(machine, from)),
      )
      .at(-1);
  expect(new Set(machine.states.map(({ code }) => code)).size).toBe(16);
  for (const { name } of machine.states) expect(after(name, '11111')).toBe('TEST_LOGIC_RESET');
  expect(after('SHIFT_DR', '1111')).toBe('SELECT_IR');
  expect(['0100', '01100', '0100101', '01001010', '0100110'].map((tms) => after(undefined, tms))).toEqual([
    'SHIFT_DR',
    'SHIFT_IR',
    'EXIT2_DR',
    'SHIFT_DR',
    'RUN_TEST_IDLE',
  ]);
});

test('UART: takes bytes back to back, ignores a glitch, and flags a break once', () => {
  const clock = start(read('uart_rx.fsm').machine);
  const frame = (byte) => [0, ...Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1), 1];
  const levels = (bits) => bits.flatMap((bit) => Array(8).fill(bit));
  const line = [1, 0, ...levels([1, ...frame(0xa5), ...frame(0x01), ...Array(25).fill(0), 1, ...frame(0xfe)])];
  const received = [];
  let [timer, data] = [0, 0];
  for (const rx of line) {
    const out = clock({ rx, tick: ++timer % 8 === 4 });
    if (out.restart) timer = 0;
    if (out.shift) data = (data >> 1) | (rx << 7);
    if (out.valid || out.framing_error) received.push(out.valid ? data : 'error');
  }
  expect(received).toEqual([0xa5, 0x01, 'error', 0xfe]);
});

test('I2C: a bus monitor sees the commands, though a slave stretches the clock', () => {
  const clock = start(read('i2c_master.fsm').machine);
  const random = new Random(1);
  let [scl, sda, time, seen, sampled] = [1, 1, 0, '', ''];
  const issue = (cmd, tx_bit = 0, other = 1) => {
    for (let cycle = 0; cycle < 500; cycle++) {
      const out = clock({ tick: ++time % 3 === 0, go: 1, cmd, tx_bit, scl, sda });
      if (out.sample) sampled += sda;
      const newScl = Number(!out.scl_low && (scl || random.chance(0.2)));
      const newSda = Number(!out.sda_low && other);
      if (scl && newScl && sda !== newSda) seen += newSda ? 'P' : 'S';
      if (!scl && newScl) seen += newSda;
      [scl, sda] = [newScl, newSda];
      if (out.done || out.lost) return out.done ? 'done' : 'lost';
    }
    return 'stuck';
  };
  const results = [[0], [2, 1], [2, 0], [3, 0, 0], [3], [0], [2, 1], [1]].map((command) => issue(...command));
  expect(new Set(results)).toEqual(new Set(['done']));
  // A repeated start and a stop each begin with one more rise of SCL.
  expect([seen, sampled]).toEqual(['S1001' + '1S1' + '0P', '01']);
  expect([issue(0), issue(2, 1, 0)]).toEqual(['done', 'lost']);
});

test('SDRAM: initialises in order and keeps the timing', () => {
  const clock = start(read('sdram_controller.fsm').machine);
  const random = new Random(1);
  const NAMES = ['mode', 'refresh', 'precharge', 'active', 'write', 'read', 'stop', 'nop'];
  const WAIT_AFTER = { mode: 2, refresh: 7, precharge: 2, active: 2, write: 5, read: 5 };
  const issued = [];
  let timer = 0;
  for (let time = 0; time < 1000; time++) {
    const [request, write, refresh_due] = [0.7, 0.5, 0.2].map((share) => random.chance(share));
    const out = clock({ powered_up: time > 9, timer_done: timer === 0, request, write, refresh_due });
    timer = out.timer_start ? 7 : Math.max(timer - 1, 0);
    const [name, last] = [NAMES[out.command], issued.at(-1)];
    expect(out.capture_data).toBe(Number(last?.name === 'read' && time === last.time + 2));
    expect(out.drive_data).toBe(Number(name === 'write'));
    if (name === 'nop') continue;
    expect(time).toBeGreaterThanOrEqual(last ? last.time + WAIT_AFTER[last.name] : 10);
    issued.push({ name, time });
  }
  expect(issued.map(({ name }) => name).join(' ')).toMatch(
    /^precharge refresh refresh mode( refresh| active read| active write){50,}( active)?$/,
  );
});

test('traffic light: one road always has red', () => {
  for (const { outputs } of read('traffic_light.kiss2').machine.transitions)
    expect(outputs).toMatch(/^(100...|...100).$/);
});
