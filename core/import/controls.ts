// Finds a module's clock and its asynchronous reset.
import { inputError } from '../formats/diagnostic.ts';
import { netlistOfCone } from './logic.ts';
import { coneOf, type Cone, type Flop, type Module, type ModulePort, type Net } from './module.ts';

/** An input of one bit, and its value that acts. */
export interface Control {
  readonly port: ModulePort;
  readonly active: 0 | 1;
}

/** The input that a net copies or inverts, with the value that gives the net the level wanted. */
function controlOf(module: Module, net: Net, high: boolean): Control | undefined {
  const cone = coneOf(module, [net]);
  if (cone.inputs.size !== 1 || cone.flops.length > 0 || cone.undefinedNets.length > 0) return undefined;
  const port = module.ports.find(
    ({ direction, nets }) => direction === 'input' && nets.length === 1 && cone.inputs.has(nets[0]),
  );
  if (!port) return undefined;
  const [atLow, atHigh] = ([0, 1] as const).map(
    (value) => netlistOfCone(cone, { inputs: [], outputs: [net], tied: [[port.nets[0], value]] }).outputs[0],
  );
  return atLow === atHigh ? undefined : { port, active: atHigh === Number(high) ? 1 : 0 };
}

function refuse(module: Module, { register }: Flop, code: string, fault: string, mend: string): never {
  throw inputError(module.file, register.place, code, `the register '${register.name}' ${fault}`, mend);
}

function sourceName(module: Module, net: Net): string {
  const signal = module.signalOf(net);
  return signal ? `'${signal.name}'` : 'logic';
}

export function findClock(module: Module, cone: Cone): ModulePort | undefined {
  let clock: ModulePort | undefined;
  for (const flop of cone.flops) {
    if (!flop.clock) continue;
    const control = controlOf(module, flop.clock.net, flop.clock.rising);
    if (!control) {
      const fault = `is clocked by ${sourceName(module, flop.clock.net)}, which is not an input of one bit`;
      refuse(module, flop, 'import-clock', fault, 'clock it from an input, and use an enable in place of a gate');
    }
    const { name } = control.port;
    if (clock && clock !== control.port) {
      const fault = `has a second clock, '${name}', beside '${clock.name}'`;
      refuse(module, flop, 'import-clock', fault, 'give each clock a module of its own');
    }
    if (!control.active)
      refuse(
        module,
        flop,
        'import-clock',
        `uses the falling edge of '${name}'`,
        'use the rising edge, and invert the clock outside',
      );
    clock = control.port;
  }
  clock ??= module.ports.find(({ direction, nets }) => direction === 'input' && nets.join() === String(module.clock));
  if (clock && cone.inputs.has(clock.nets[0])) {
    const message = `the clock '${clock.name}' is also used as data`;
    throw inputError(module.file, clock.place, 'import-clock', message, 'move that logic out of the module');
  }
  return clock;
}

/** All registers share one reset pin in our circuits, so an asynchronous reset must reach every one. */
export function findAsyncReset(module: Module, { flops }: Cone, clock: ModulePort | undefined): Control | undefined {
  let reset: Control | undefined;
  for (const flop of flops) {
    if (!flop.asyncReset) continue;
    const { net, high, value } = flop.asyncReset;
    const control = controlOf(module, net, high);
    if (!control || control.port === clock) {
      const fault = `is reset asynchronously by ${sourceName(module, net)}, which is not a reset input of one bit`;
      refuse(module, flop, 'import-reset', fault, 'make that signal an input of the module');
    }
    if (reset && (reset.port !== control.port || reset.active !== control.active)) {
      const other = reset.port === control.port ? `the other level of '${reset.port.name}'` : `'${control.port.name}'`;
      const fault = `has a second asynchronous reset, ${other}`;
      refuse(module, flop, 'import-reset', fault, `reset every register as the others are, by '${reset.port.name}'`);
    }
    if (flop.init !== '-' && flop.init !== value) {
      const fault = 'has an initial value that differs from its reset value';
      refuse(module, flop, 'import-reset', fault, 'make the two equal, or remove the initial value');
    }
    reset = control;
  }
  const spared = reset && flops.find(({ asyncReset }) => !asyncReset);
  if (reset && spared) {
    const fault = `is left out of the asynchronous reset '${reset.port.name}'`;
    refuse(module, spared, 'import-reset', fault, 'reset it too, or make the reset synchronous');
  }
  return reset;
}
