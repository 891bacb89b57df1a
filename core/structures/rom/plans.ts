import { blocksFor } from '../../circuit/memory-cost.ts';
import type { Target } from '../../circuit/targets.ts';
import { MOST_MEMORY_BITS } from '../parts.ts';
import type { Survey } from './survey.ts';

/** The shape of a machine's memory, and what goes into it. */
export interface Plan {
  readonly latency: 0 | 1;
  readonly addressBits: number;
  /** The data bits for the state: its code, then helper bits. With none, the state stays in registers. */
  readonly stateBits: number;
  /** How many of the survey's output groups it holds. */
  readonly outputs: number;
  /** Whether the first address passes on the inputs that a state tests, where there is room, or numbers its rows. */
  readonly replacesInputs: boolean;
}

/** More helper bits than these go unread. */
const MOST_HELPERS = 12;
/** With fewer helper bits than these, a shorter and wider memory is tried too. */
const FEW_HELPERS = 4;
/** A memory deeper than any block lies in banks, whose multiplexers pay only until it has room for so many inputs. */
const BANKED_INPUTS = 4;

/**
 * The plans worth racing within a budget. A block trades words for width, so they lie around the longest address that
 * still leaves room for every function: a shorter one has more helper bits, and a longer one leaves outputs to LUTs.
 */
export function plansFor(survey: Survey, target: Target, maxBrams: number, latencies: readonly (0 | 1)[]): Plan[] {
  const codeBits = survey.assignment.codes[0].length;
  const groups = survey.outputGroups.length;
  const helpers = survey.keepCodes || codeBits === 0 ? 0 : MOST_HELPERS;
  const whole = Math.max(1, codeBits + survey.testedInputs.length);
  const shapes: { addressBits: number; width: number }[] = [];
  const depths = target.blockRam.shapes.map(({ words }) => Math.min(whole, Math.log2(words)));
  const longestAddress = Math.min(whole, Math.max(...depths, codeBits + BANKED_INPUTS));
  for (let addressBits = depths[0]; addressBits <= longestAddress; addressBits++) {
    let width = Math.min(codeBits + groups + helpers, MOST_MEMORY_BITS >> addressBits);
    while (width > 0 && blocksFor(2 ** addressBits, width, target).brams > maxBrams) width--;
    if (width === 0) break;
    shapes.push({ addressBits, width });
  }

  const plans: Plan[] = [];
  const longest = (width: number): number => shapes.filter((shape) => shape.width >= width).length - 1;
  const add = (latency: 0 | 1, at: number, outputs: number, replacesInputs = true, storesState = true): void => {
    if (at < 0 || at >= shapes.length || outputs < latency) return;
    const { addressBits, width } = shapes[at];
    const most = codeBits + helpers + (latency === 0 && helpers > 0 ? survey.mooreGroups : 0);
    const stateBits = storesState ? Math.min(most, width - outputs) : 0;
    if (stateBits + outputs > 0) plans.push({ latency, addressBits, stateBits, outputs, replacesInputs });
  };

  if (latencies.includes(0)) {
    const roomy = longest(codeBits + (helpers > 0 ? survey.mooreGroups + FEW_HELPERS : 0));
    const tight = longest(codeBits);
    add(0, Math.min(tight, Math.max(0, roomy)), 0);
    if (tight > Math.max(0, roomy) && (latencies.length === 1 || shapes[tight].addressBits === whole)) add(0, tight, 0);
    if (latencies.length === 1) add(0, tight, 0, false);
  }
  if (!latencies.includes(1)) return plans;
  const fit = longest(codeBits + groups);
  if (groups === 0 && latencies.length === 1)
    return plansFor(survey, target, maxBrams, [0]).map((plan) => ({ ...plan, latency: 1 }));
  add(1, fit, groups);
  if (fit >= 0 && shapes[fit].addressBits === whole) return plans;
  add(1, fit, groups, false);
  if (fit > 0 && helpers > 0 && shapes[fit].width - codeBits - groups < FEW_HELPERS) add(1, fit - 1, groups);
  const longer = shapes.findIndex(({ addressBits }, at) => at > fit && addressBits > Math.min(codeBits, whole - 1));
  const room = longer < 0 ? 0 : shapes[longer].width - codeBits;
  if (fit < 0 || 2 * room >= groups) add(1, longer, room);
  if (fit < 0 && shapes.length > 0) {
    if (helpers > 0) add(1, 0, Math.floor((shapes[0].width - codeBits) / 2));
    add(1, 0, Math.min(groups, shapes[0].width), false, false);
  }
  return plans;
}
