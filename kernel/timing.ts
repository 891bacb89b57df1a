import {
  ARRIVAL,
  DELAY,
  FANOUT,
  LEVEL_TICKS,
  MOST_FANINS,
  ONWARD,
  ORDER_COUNT,
  REGISTER_COUNT,
  REGISTER_READERS,
} from '../core/logic/optimiser/layout';
import { drivers, field, item, order, outputCount, registers, setField, setItem, sourceCount, spend } from './memory';

const NEVER: i32 = -1 << 20;
let fanoutTicks: i32 = 0;
let outputSlack: i32 = 0;

/** Inputs come `inputSlack` ticks before the clock's edge, and outputs may settle `lateOutputs` after the next. */
export function setDelayModel(ticksFor16Readers: i32, inputSlack: i32, lateOutputs: i32): void {
  fanoutTicks = ticksFor16Readers;
  outputSlack = lateOutputs;
  for (let source = 0; source < sourceCount; source++) setField(source, ARRIVAL, source < 2 ? NEVER : -inputSlack);
}

/** The delay of a signal's wire, which grows with the logarithm of its fan-out. */
export function wireTicks(signal: i32): i32 {
  return (fanoutTicks * (31 - clz(field(signal, FANOUT) | 1))) >> 2;
}

/** Times every signal. Returns the sum, over the LUTs' fan-ins, of how far their slowest path is above the limit. */
export function measureTiming(limit: i32): i32 {
  const count = item(0, ORDER_COUNT);
  let delay = 0;
  let lateness = 0;
  for (let i = 0; i < item(0, REGISTER_COUNT); i++)
    setField(item(registers, i), ARRIVAL, wireTicks(item(registers, i)));
  for (let i = 0; i < count; i++) {
    const lut = item(order, i);
    let latest = NEVER;
    for (let k = 0; k < MOST_FANINS; k++) latest = max(latest, field(field(lut, k), ARRIVAL));
    setField(lut, ARRIVAL, latest + LEVEL_TICKS + wireTicks(lut));
    setField(lut, ONWARD, field(lut, REGISTER_READERS) > 0 ? 0 : NEVER);
  }
  for (let output = 0; output < outputCount; output++)
    setField(item(drivers, output), ONWARD, max(field(item(drivers, output), ONWARD), -outputSlack));
  for (let i = count - 1; i >= 0; i--) {
    const lut = item(order, i);
    if (field(lut, FANOUT) == 0) continue;
    const onward = field(lut, ONWARD) + LEVEL_TICKS + wireTicks(lut);
    for (let k = 0; k < MOST_FANINS; k++) {
      const fanin = field(lut, k);
      setField(fanin, ONWARD, max(field(fanin, ONWARD), onward));
      lateness += max(0, field(fanin, ARRIVAL) + onward - limit);
    }
    delay = max(delay, field(lut, ARRIVAL) + field(lut, ONWARD));
  }
  setItem(0, DELAY, delay);
  spend(20 + count * 12);
  return lateness;
}
