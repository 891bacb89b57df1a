import { concat, constant, mux, type Expr } from '../../rtl/expression.ts';
import { anyOf, bitsFor, lowestOne, select } from '../../rtl/gadgets.ts';
import { Module } from '../../rtl/module.ts';
import type { Formula } from '../../solvers/formula.ts';
import { bytePort } from '../byte-port.ts';
import { byLiteral, wireClauses, wireImplications } from '../parts/clauses.ts';
import { standAlone } from '../parts/stand-alone.ts';
import { variableCells } from '../parts/variables.ts';
import { decisionOrder } from './order.ts';

/**
 * One circuit. Each variable keeps the level at which it was assigned, so backtracking takes one cycle and no stack:
 * the variables of the last level are freed, and its decision, inverted, becomes an implication of the level below.
 */
function satisfier(name: string, formula: Formula): Module {
  const module = new Module(name, 'Variable, literal and clause logic, through which all objectives pass at once.');
  const { start, working, finish } = standAlone(module);
  const cells = variableCells(module, formula.variables);

  const clauses = wireClauses(module, formula, cells);
  const failed = module.named('failed', concat(clauses.map(({ falsified }) => falsified)).any());
  const satisfied = module.named('satisfied', concat(clauses.map((clause) => clause.satisfied)).all());

  const { forced } = wireImplications(module, clauses, cells);
  const objectives = byLiteral(clauses, cells.length, (clause) => clauses[clause].satisfied.not()).map((sides, at) => {
    const [one, zero] = sides.map((side, sign) => module.named(`x${at + 1}_wanted_${1 - sign}`, anyOf(side)));
    return {
      settled: module.named(`x${at + 1}_settled`, forced[at].now.or(cells[at].isFree.and(one.xor(zero)))),
      value: forced[at].value.or(zero.not()),
      binate: cells[at].isFree.and(one, zero),
    };
  });

  const level = module.register('level', bitsFor(cells.length), 'no reset');
  const [below, above] = [module.named('level_below', level.sub(1)), module.named('level_above', level.add(1))];
  const done = module.named('done', mux(failed, level.eq(0), satisfied));
  const backtracking = module.named('backtracking', working.and(done.not(), failed));
  const advancing = module.named('advancing', working.and(done.not(), failed.not()));
  const anySettled = concat(objectives.map(({ settled }) => settled)).any();
  const deciding = module.named('deciding', advancing.and(anySettled.not()));
  const nextLevel = module.named('next_level', mux(failed, below, mux(anySettled, level, above)));
  module.when(working, () => level.set(nextLevel));
  module.when(start, () => level.set(0));

  const order = decisionOrder(formula);
  const binate = concat(order.map((literal) => objectives[Math.abs(literal) - 1].binate));
  const first = module.named('first_binate', lowestOne(binate));
  order.forEach((literal, rank) => {
    const variable = Math.abs(literal);
    const [cell, { settled, value }] = [cells[variable - 1], objectives[variable - 1]];
    const ownLevel = module.register(`x${variable}_level`, level.width, 'no reset');
    const isDecision = module.register(`x${variable}_decided`, 1, 'no reset');
    const undone = module.named(`x${variable}_undone`, backtracking.and(ownLevel.eq(level)));
    const [decided, inverted] = [deciding.and(first.bit(rank)), undone.and(isDecision)];
    module.when(undone, () => cell.release());
    module.when(advancing.and(settled).or(decided, inverted), () => {
      const firstTry = constant(Number(literal > 0), 1);
      cell.assign(mux(failed, firstTry.not(), mux(settled, value, firstTry)));
      ownLevel.set(nextLevel);
      isDecision.set(deciding);
    });
    module.when(start, () => {
      cell.release();
      isDecision.set(0);
    });
  });
  finish({ done, found: failed.not(), values: concat(cells.map(({ isTrue }) => isTrue)), events: [deciding] });
  return module;
}

/** Stands for a board of several FPGAs, or a device of several contexts. The circuits share nothing but the link. */
function switchboard(circuits: readonly Formula[]): Module {
  const module = new Module('accelerator', 'Passes each request to the circuit that its first byte names.');
  const port = bytePort(module);
  const chosen = module.register('chosen', bitsFor(Math.max(0, circuits.length - 1)));
  const passing = module.register('passing');
  const units = objectivesPieces(circuits).map((piece, at) =>
    module.instance(`context_${at}`, piece, {
      rx_data: port.rxData,
      rx_valid: port.rxValid.and(passing, chosen.eq(at)),
      tx_ready: port.txReady.and(chosen.eq(at)),
    }),
  );
  const ofChosen = (pin: string): Expr | number => {
    const pins = units.map((unit) => unit[pin]);
    return pins.length === 0 ? 0 : select(chosen, pins);
  };
  port.rxReady.drive(ofChosen('rx_ready'));
  port.txValid.drive(ofChosen('tx_valid'));
  port.txData.drive(ofChosen('tx_data'));
  module.when(port.rxValid.and(port.rxReady), () => {
    passing.set(passing.not());
    module.when(passing.not(), () => chosen.set(port.rxData.slice(0, chosen.width)));
  });
  return module;
}

export function objectivesPieces(circuits: readonly Formula[]): Module[] {
  return circuits.map((circuit, at) => satisfier(`circuit_${at}`, circuit));
}

export function objectivesRtl(circuits: readonly Formula[]): Module {
  return circuits.length === 1 ? satisfier('accelerator', circuits[0]) : switchboard(circuits);
}
