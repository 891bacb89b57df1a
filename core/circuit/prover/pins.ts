import type { BlifModel, Word } from '../../formats/blif-reader.ts';
import { FILE_START, inputError } from '../../formats/diagnostic.ts';
import { columnCount, columnNames, columnsOf, portWidth, type Machine, type Port } from '../../machine/machine.ts';

/** What each port of a BLIF model is to a machine. */
export interface Pins {
  /** The net for each of the machine's columns. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly clock?: Word;
  readonly reset?: string;
  readonly enable?: string;
  /** Each match that was made by position. */
  readonly notes: string[];
}

const MOST_NAMES_SHOWN = 6;

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  const shown = names.slice(0, MOST_NAMES_SHOWN).map((name) => `"${name}"`);
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The names by which each column may go. */
function spellings(ports: readonly Port[]): string[][] {
  const names = columnNames(ports);
  return columnsOf(ports).map(({ port }, i) =>
    portWidth(port) === 1 ? [names[i], port.name, `${port.name}[0]`] : [names[i]],
  );
}

/** Columns take the nets of their names; any others take the remaining nets in order. */
function matchSide(
  side: 'input' | 'output',
  ports: readonly Port[],
  nets: Word[],
  file: string,
  notes: string[],
): string[] {
  const free = new Map(nets.map((net) => [net.text, net]));
  const named = spellings(ports).map((names) => names.find((name) => free.delete(name)));
  const missing = columnNames(ports).filter((_, column) => named[column] === undefined);
  const spare = [...free.keys()];
  // Outputs that the machine does not have do no harm.
  if (missing.length !== spare.length && (side === 'input' || missing.length > 0)) {
    const faults = [
      ...(missing.length > 0 ? [`the circuit has no ${side} ${listed(missing)}`] : []),
      ...(spare.length > 0 ? [`the machine has no ${side} ${listed(spare)}`] : []),
    ];
    const place = (free.get(spare[0]) ?? nets.at(0))?.place ?? FILE_START;
    const mend = `give the circuit the machine's ${named.length} ${side}s, by the same names or in the same order`;
    throw inputError(file, place, 'port-mismatch', faults.join(', and '), mend);
  }
  for (const [i, name] of missing.entries()) notes.push(`${side} "${name}" is matched by position to "${spare[i]}"`);
  let taken = 0;
  return named.map((name) => name ?? spare[taken++]);
}

/** The input that clocks all latches, if they name one. Buffers on the way are seen through. */
export function latchClock(model: BlifModel, file: string): Word | undefined {
  const sources = new Map([...model.clocks, ...model.inputs].map((net) => [net.text, net]));
  for (const { output, fanins, cubes, value } of model.gates) {
    const source = fanins.length === 1 && cubes.join() === value ? sources.get(fanins[0].text) : undefined;
    if (source) sources.set(output.text, source);
    else sources.delete(output.text);
  }
  let first: Word | undefined;
  for (const { clock } of model.latches) {
    if (!clock) continue;
    const source = sources.get(clock.text);
    first ??= source;
    if (source && source === first) continue;
    const message = source ? `"${clock.text}" is a second clock` : `the clock "${clock.text}" is not an input`;
    throw inputError(file, clock.place, 'blif-clock', message, 'clock every latch directly from one input');
  }
  return first;
}

export function matchPins(machine: Machine, model: BlifModel, file: string): Pins {
  const columns = new Set(spellings(machine.inputs).flat());
  const clocked = latchClock(model, file);
  const candidates = model.inputs.filter((net) => net !== clocked);
  // Where the machine has an input of a control pin's name, our writers keep the pin and rename the input.
  const givesWay = (name: string): boolean =>
    candidates.some(({ text }) => text.replace(/_\d+$/, '') === name && !columns.has(text));
  // If only the count of the inputs fits, all of them are data, whatever they are called.
  const allData =
    candidates.length === columnCount(machine.inputs) && !candidates.some(({ text }) => columns.has(text));
  const control = (names: RegExp): Word | undefined =>
    candidates.find(({ text }) => !allData && names.test(text) && (!columns.has(text) || givesWay(text)));
  const own = (name?: string): Word | undefined => candidates.find(({ text }) => text === name);
  const clock = clocked ?? model.clocks.at(0) ?? own(machine.pinout?.clock) ?? control(/^(clk|clock)$/i);
  const reset = (own(machine.pinout?.reset?.name) ?? control(/^(rst|reset)(_?n)?$/i))?.text;
  const enable = control(/^en$/i)?.text;
  const data = candidates.filter(({ text }) => ![clock?.text, reset, enable].includes(text));
  const notes: string[] = [];
  const inputs = matchSide('input', machine.inputs, data, file, notes);
  const outputs = matchSide('output', machine.outputs, [...model.outputs], file, notes);
  return { inputs, outputs, clock, reset, enable, notes };
}
