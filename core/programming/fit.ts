import { FILE_START, InputError } from '../formats/diagnostic.ts';
import { requireConsistent } from '../machine/check.ts';
import { columnCount, type Machine } from '../machine/machine.ts';
import { minimize } from '../machine/minimize/minimize.ts';
import { keepReachable, unmerged, type Reduction } from '../machine/reduction.ts';
import { mealyColumns, widestDecision } from '../structures/templates/decisions.ts';
import { cheapest, type Limit } from '../structures/templates/kind.ts';
import { splitTransitions, type Split } from '../structures/templates/split.ts';
import { onPins } from './pins.ts';
import { checkTemplate } from './template-file.ts';
import { kindOf, type Template } from './template.ts';

export interface ProgramOptions {
  /** Whether a state that reads too many inputs may take several cycles over them. */
  readonly splitTransitions?: boolean;
}

export interface Fit {
  readonly fits: boolean;
  /** Every limit of the template; one is broken where `need` exceeds `room`. */
  readonly limits: readonly Limit[];
  /** The states whose transitions have to be split. */
  readonly split: Split['states'];
}

/** One way to run a machine. Its classes refer to the states of `specification`. */
export interface Form extends Reduction {
  /** The designer's machine, or the split one. */
  readonly specification: Machine;
  readonly split: Split['states'];
}

const known = new WeakMap<Machine, Form[]>();

/** Merging saves states, but may make one read more inputs or turn an output Mealy, so both forms are kept. */
export function formsOf(specification: Machine, split: Split['states'] = []): Form[] {
  let forms = known.get(specification);
  if (!forms) {
    requireConsistent(specification);
    const [merged, plain] = [keepReachable(minimize(specification)), unmerged(specification)];
    const reductions = merged.classes.length < plain.classes.length ? [merged, plain] : [plain];
    known.set(specification, (forms = reductions.map((reduction) => ({ ...reduction, specification, split }))));
  }
  return forms;
}

export function splitForms(machine: Machine, selectors: number): Form[] {
  const split = splitTransitions(unmerged(machine).machine, selectors);
  return split?.states.length ? formsOf(split.machine, split.states) : [];
}

const isBroken = ({ need, room }: Limit): boolean => need > room;

export function selectorLimit(machine: Machine, room: number): Limit {
  return { id: 'selectors', title: 'inputs read in one state', need: widestDecision(machine), room };
}

function limitsOf(machine: Machine, template: Template): Limit[] {
  const { sizes } = template;
  const [inputs, outputs] = [columnCount(machine.inputs), columnCount(machine.outputs)];
  const wideEnough = { inputs: Math.max(inputs, sizes.inputs), outputs: Math.max(outputs, sizes.outputs) };
  const pinned = onPins(machine, { ...template, sizes: wideEnough });
  const mealy = { id: 'mealyOutputs', title: 'outputs that depend on inputs', need: mealyColumns(machine).length };
  return [
    { id: 'inputs', title: 'inputs', need: inputs, room: sizes.inputs },
    { id: 'outputs', title: 'outputs', need: outputs, room: sizes.outputs },
    ...(sizes.mealyOutputs === undefined ? [] : [{ ...mealy, room: sizes.mealyOutputs }]),
    selectorLimit(pinned, sizes.selectors),
    ...kindOf(template).limits(pinned, sizes),
  ];
}

/** The form that breaks the fewest limits. A split one is tried only with leave, and only if no other fits. */
export function bestForm(machine: Machine, template: Template, options: ProgramOptions): Form & Fit {
  checkTemplate(template);
  const measured = (form: Form): Form & Fit => {
    const limits = limitsOf(form.machine, template);
    return { ...form, limits, fits: !limits.some(isBroken) };
  };
  const forms = formsOf(machine).map(measured);
  if (options.splitTransitions && !forms.some(({ fits }) => fits))
    forms.unshift(...splitForms(machine, template.sizes.selectors).map(measured));
  return cheapest(forms, ({ limits }) => limits.filter(isBroken).length);
}

export function fitsTemplate(machine: Machine, template: Template, options: ProgramOptions = {}): Fit {
  const { fits, limits, split } = bestForm(machine, template, options);
  return { fits, limits, split };
}

const MENDS: Readonly<Record<string, string>> = {
  selectors: 'size a template with more selectors, or allow --split-transitions',
  mealyOutputs: 'size a template with --mealy, or make the outputs depend on the state alone',
};

/** One error for each broken limit. */
export function misfit({ file }: Machine, templateName: string, limits: readonly Limit[]): InputError {
  return new InputError(
    limits.filter(isBroken).map(({ id, title, need, room }) => ({
      severity: 'error',
      code: 'misfit',
      file,
      ...FILE_START,
      message: `${title}: it needs ${need}, and the template ${templateName} has room for ${room}; that is ${need - room} too many`,
      mend: MENDS[id] ?? 'size a new template with this machine among its files',
    })),
  );
}
