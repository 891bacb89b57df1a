import { CircuitRun } from '../../../core/circuit/run.ts';
import { randomBits } from '../../../core/hierarchy/design/marked-run.ts';
import { bindingColumns } from '../../../core/hierarchy/design/run.ts';
import { rebind, startScheme, stepNode } from '../../../core/hierarchy/interpreter.ts';
import { Random } from '../../../core/logic/random.ts';
import { columnCount } from '../../../core/machine/machine.ts';

/** Everywhere that a cycle which shows these outputs may leave the interpreter. */
function endings(scheme, from, inputs, outputs) {
  const found = [];
  let shown;
  for (let at = from, steps = 0; steps < 20; steps++) {
    if ((shown ?? scheme.restOutputs) === outputs) found.push(at);
    const { kind } = scheme.modules[at.module].nodes[at.node];
    if (at.overflow || (shown !== undefined && ['operation', 'condition'].includes(kind))) break;
    const { next, operation } = stepNode(scheme, at, inputs);
    [at, shown] = [next, operation ?? shown];
  }
  return found;
}

/** Whether some timing of the interpreter explains a random run of a circuit. The scheme has no recursive tail call. */
export function follows(scheme, circuit, cycles, seed) {
  const [run, random] = [new CircuitRun(circuit), new Random(seed)];
  let possible = [startScheme(scheme)];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const inputs = randomBits(random, columnCount(scheme.inputs));
    const virtual = random.below(scheme.virtuals.length);
    const write = scheme.virtuals.length > 0 && {
      virtual,
      version: random.below(scheme.virtuals[virtual].versions.length),
    };
    const shown = run.step(inputs + bindingColumns(scheme, write || undefined));
    const halted = shown.endsWith('1');
    const next = possible
      .filter(({ overflow }) => overflow === halted)
      .flatMap((at) => endings(scheme, at, inputs, shown.slice(0, -1)))
      .map((at) => (write ? rebind(scheme, at, write.virtual, write.version) : at));
    possible = [...new Map(next.map((at) => [JSON.stringify(at), at])).values()];
    if (possible.length === 0) return false;
    if (!halted) continue;
    run.step(inputs, { reset: true });
    possible = [{ ...startScheme(scheme), bindings: possible[0].bindings }];
  }
  return true;
}
