import type { Method } from '../../method.ts';
import { isFree } from '../words.ts';
import { cubeOn, numberBus, type Border, type Line, type Stage } from './lines.ts';
import {
  asOneGroup,
  byState,
  numberIdentifiers,
  numberMicroinstructions,
  numberSuccessors,
  type Numbering,
} from './numbering.ts';
import { compatibleFields, fieldBits } from './output-fields.ts';
import { sharedCodes } from './shared-codes.ts';

/** The lines that the first level gives, and the decoders that turn some of them into outputs and the next state. */
export interface Plan {
  readonly firstLevel: readonly Line[];
  readonly decoders: readonly Stage[];
}

export interface PlanMethod extends Method {
  plan(border: Border): Plan;
}

const codeBus = (bus: string, { numbers, width }: Pick<Numbering, 'numbers' | 'width'>): Line[] =>
  numberBus(bus, numbers, width);

function decoder(name: string, address: readonly Line[], gives: readonly Line[]): Stage {
  return { name, selects: address, data: [], gives };
}

function joined(...parts: Plan[]): Plan {
  return { firstLevel: parts.flatMap((part) => part.firstLevel), decoders: parts.flatMap((part) => part.decoders) };
}

const direct = (lines: readonly Line[]): Plan => ({ firstLevel: lines, decoders: [] });

/** A code from the first level, and its decoder, which also reads the lines that say in which group the code holds. */
function coded(name: string, group: readonly Line[], code: readonly Line[], gives: readonly Line[]): Plan {
  return { firstLevel: code, decoders: [decoder(name, [...group, ...code], gives)] };
}

function maximalOutputs(border: Border): Plan {
  return coded('Y', [], codeBus('Z', numberMicroinstructions(border, asOneGroup(border))), border.outputs);
}

function outputsByState(border: Border): Plan {
  return coded('Y', border.state, codeBus('Ψ', numberMicroinstructions(border, byState(border))), border.outputs);
}

function successorsByState(border: Border): Plan {
  return coded('CC', border.state, codeBus('T', numberSuccessors(border, byState(border))), border.next);
}

function outputFields({ table, outputs }: Border): Plan {
  let bits = 0;
  const parts = compatibleFields(outputs).map((field, at) => {
    const words = table.rows.map((_, row) => cubeOn(field, row));
    const numbers = words.map((word) => (isFree(word) ? -1 : word.indexOf('1') + 1));
    const code = numberBus('Z', numbers, fieldBits(field.length)).map((line) => ({ ...line, number: ++bits }));
    return coded(`D${at + 1}`, [], code, field);
  });
  return joined(...parts);
}

function successorsByMicroinstruction(border: Border): Plan {
  const { rows } = border.table;
  const { numbers, width } = numberMicroinstructions(border, asOneGroup(border));
  // A row with a next state and no outputs still needs a code: best one that leads to that state anyway.
  const leadingTo = new Map(rows.flatMap(({ to }, row) => (numbers[row] < 0 ? [] : [[to, numbers[row]] as const])));
  const groups = rows.map(({ to }, row) => (numbers[row] < 0 && to >= 0 ? (leadingTo.get(to) ?? 0) : numbers[row]));
  const code = numberBus('Z', groups, width);
  return joined(
    coded('CC', code, codeBus('T', numberSuccessors(border, groups)), border.next),
    coded('Y', [], code, border.outputs),
  );
}

function sharedCode(border: Border): Plan {
  const codes = sharedCodes(border);
  const code = codeBus('Ψ', codes);
  return {
    firstLevel: code,
    decoders: [
      decoder('CC', [...border.state, ...code.slice(codes.width - codes.stateBits)], border.next),
      decoder('Y', [...border.state, ...code.slice(0, codes.outputBits)], border.outputs),
    ],
  };
}

function commonDecoder(border: Border): Plan {
  const code = codeBus('Ψ', numberIdentifiers(border, byState(border)));
  return coded('YCC', border.state, code, [...border.next, ...border.outputs]);
}

export const PLANS: readonly PlanMethod[] = [
  {
    id: 'p',
    title: 'P: single level',
    help: 'one block gives the next state and the outputs',
    plan: ({ next, outputs }) => direct([...next, ...outputs]),
  },
  {
    id: 'py',
    title: 'PY: coded outputs',
    help: 'each set of output values has a code, which a decoder expands',
    plan: (border) => joined(direct(border.next), maximalOutputs(border)),
  },
  {
    id: 'pd',
    title: 'PD: output fields',
    help: 'outputs that are never 1 together share a coded field, with a decoder for each field',
    plan: (border) => joined(direct(border.next), outputFields(border)),
  },
  {
    id: 'py0',
    title: 'PY0: outputs coded by state',
    help: 'each state numbers its own sets of output values',
    plan: (border) => joined(direct(border.next), outputsByState(border)),
  },
  {
    id: 'pa',
    title: 'PA: next states coded by state',
    help: 'each state numbers its own next states, and a converter gives their codes',
    plan: (border) => joined(successorsByState(border), direct(border.outputs)),
  },
  {
    id: 'pay',
    title: 'PAY: PA with coded outputs',
    help: 'the converter of pa and the decoder of py',
    plan: (border) => joined(successorsByState(border), maximalOutputs(border)),
  },
  {
    id: 'pyy',
    title: 'PYY: next states coded by outputs',
    help: 'each set of output values has a code, and numbers the next states that go with it',
    plan: successorsByMicroinstruction,
  },
  {
    id: 'pay0',
    title: 'PAY0: both coded by state',
    help: 'the converter of pa and the decoder of py0',
    plan: (border) => joined(successorsByState(border), outputsByState(border)),
  },
  {
    id: 'pays',
    title: 'PAYS: one shared code',
    help: 'each state numbers its transitions; the converter and the decoder each read part of the number',
    plan: sharedCode,
  },
  {
    id: 'paysc',
    title: 'PAYSC: one shared code and decoder',
    help: 'each state numbers its transitions, and one decoder gives the next state and the outputs',
    plan: commonDecoder,
  },
];
