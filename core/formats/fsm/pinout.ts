// The `ports` line: the outside of the module that a machine stands for.
import { inPinOrder, type Machine, type Pinout, type Port } from '../../machine/machine.ts';
import { didYouMean, quoted } from '../findings.ts';
import { spellName } from './names.ts';
import { fail, type Source } from './source.ts';
import type { Declaration, PinSyntax } from './syntax.ts';
import type { TokenStream } from './token-stream.ts';

const EXAMPLE = "as in 'ports clock clk, reset rst_n async low, go, done'";

/** `clock`, `sync` and the like are no keywords, so they stay free as names. */
export function parsePin(tokens: TokenStream): PinSyntax {
  if (tokens.accept('reset')) {
    const name = tokens.name("the reset's name");
    const either = <Word extends string>(...words: Word[]): Word =>
      words.find((word) => tokens.accept(word)) ??
      tokens.unexpected(`'${words.join("' or '")}'`, `write it ${EXAMPLE}`);
    return { role: 'reset', name, style: either('sync', 'async'), level: either('high', 'low') };
  }
  const name = tokens.name('a port');
  const isClock = name.text === 'clock' && tokens.next.kind === 'name' && !tokens.atLineStart();
  return isClock ? { role: 'clock', name: tokens.name("the clock's name") } : { role: 'data', name };
}

export function readPinout(
  source: Source,
  line: Extract<Declaration, { kind: 'ports' }>,
  ports: readonly Port[],
): Pinout | undefined {
  return source.attempt(() => {
    const data = new Set(ports.map(({ name }) => name));
    const order = new Set<string>();
    for (const { role, name } of line.pins) {
      if (order.has(name.text) || (role !== 'data' && data.has(name.text)))
        fail(name, 'duplicate-name', `two ports are named ${quoted(name.text)}`, 'rename or remove one');
      if (role === 'data' && !data.has(name.text))
        fail(
          name,
          'unknown-name',
          `${quoted(name.text)} is no input or output`,
          didYouMean(name.text, data, 'declare it, or remove it here'),
        );
      order.add(name.text);
    }
    const clocks = line.pins.filter(({ role }) => role === 'clock');
    const resets = line.pins.filter((pin) => pin.role === 'reset');
    if (clocks.length !== 1 || resets.length > 1)
      fail(line, 'ports', 'the ports are one clock, at most one reset, and signals', `write them ${EXAMPLE}`);
    const reset = resets.map(({ name, style, level }) => ({ name: name.text, style, level })).at(0);
    return { clock: clocks[0].name.text, ...(reset && { reset }), order: [...order] };
  });
}

export function spellPinout({ pinout, inputs, outputs }: Machine): string {
  if (!pinout) return '';
  const { clock, reset } = pinout;
  const pins = [
    { name: clock, text: `clock ${spellName(clock)}` },
    ...(reset ? [{ name: reset.name, text: `reset ${spellName(reset.name)} ${reset.style} ${reset.level}` }] : []),
    ...[...inputs, ...outputs].map(({ name }) => ({ name, text: spellName(name) })),
  ];
  return `ports ${inPinOrder(pinout, pins, ({ name }) => name)
    .map(({ text }) => text)
    .join(', ')}`;
}
