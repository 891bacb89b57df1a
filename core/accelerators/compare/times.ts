// The time of a run on a board, in the parts of section 4.6 of the survey by Skliarova and Ferrari.
import type { MeteredLink } from '../metered-link.ts';
import { FRAME_BITS } from '../uart/serial.ts';
import { assumed, derived, totalOf, type Figure } from './figure.ts';

export type Traffic = MeteredLink['traffic'];

export interface LinkSpeed {
  readonly baud: number;
  /** Of one request and its reply, beyond the time of their bytes. */
  readonly latencyMs: number;
}

/** In seconds. */
export interface TimeSplit {
  readonly software: Figure;
  readonly communication: Figure;
  readonly hardware: Figure;
}

/** In seconds. The execution is the software and the hardware together. */
export interface TotalTime extends TimeSplit {
  readonly compilation: Figure;
  readonly configuration: Figure;
  readonly execution: Figure;
  readonly total: Figure;
}

export function communicationTime({ exchanges, bytesSent, bytesReceived }: Traffic, link: LinkSpeed): Figure {
  return assumed((FRAME_BITS * (bytesSent + bytesReceived)) / link.baud + (exchanges * link.latencyMs) / 1000);
}

export function hardwareTime(cycles: Figure, clockMhz: Figure): Figure {
  return derived(cycles.value / (1e6 * clockMhz.value), [cycles, clockMhz]);
}

export function totalTime(compilation: Figure, configuration: Figure, split: TimeSplit): TotalTime {
  const execution = totalOf(split.software, split.hardware);
  const total = totalOf(compilation, configuration, split.communication, execution);
  return { compilation, configuration, ...split, execution, total };
}
