import type { ProgramReport, TemplateReport } from '../../../core/programming/files.ts';
import type { Limit } from '../../../core/structures/templates/kind.ts';
import type { MachineFit } from '../../../main/service/api-templates.ts';
import type { MachineEntry } from '../../../main/service/api.ts';
import { columns, type Table } from '../../export/table.ts';
import { capitalised } from '../../ui/text.ts';

const excess = ({ need, room }: Limit): number => need - room;

function verdictOf({ fit }: MachineFit): string {
  if (!fit) return '✗ Cannot be used';
  if (!fit.fits) return '✗ Too large';
  return fit.split.length > 0 ? '✓ Fits, slower' : '✓ Fits';
}

/** A column for each limit: the need of each machine, and at the foot the template's room. */
export function fitTable(fits: readonly MachineFit[], machines: readonly MachineEntry[]): Table<number> {
  const limits = fits.find(({ fit }) => fit)?.fit?.limits ?? [];
  const needText = (limit: Limit): string | number =>
    excess(limit) > 0 ? `${limit.need} (${excess(limit)} over)` : limit.need;
  return {
    title: 'Machines on the template',
    columns: [
      ...columns('text', 'Machine', 'Verdict'),
      ...columns('number', ...limits.map(({ title }) => capitalised(title))),
    ],
    rows: machines.flatMap(({ id, name }) => {
      const found = fits.find(({ machine }) => machine === id);
      if (!found) return [];
      const own = found.fit?.limits ?? [];
      const faults = own.flatMap((limit, at) => (excess(limit) > 0 ? [2 + at] : []));
      return [
        {
          key: id,
          cells: [name, verdictOf(found), ...own.map(needText)],
          faults: found.fit?.fits ? [] : [1, ...faults],
        },
      ];
    }),
    total: ['Room', undefined, ...limits.map(({ room }) => room)],
  };
}

/** Why a machine has no program. */
export function obstacles({ fit, failure }: MachineFit): string[] {
  if (!fit) return [failure?.message ?? 'It cannot be read.'];
  return fit.limits
    .filter((limit) => excess(limit) > 0)
    .map(
      (limit) =>
        `${capitalised(limit.title)}: ${limit.need} with room for ${limit.room}, so ${excess(limit)} too many.`,
    );
}

export function bankTable({ memories }: TemplateReport): Table<string> {
  return {
    title: 'Memories of one bank',
    columns: [...columns('text', 'Memory', 'In'), ...columns('number', 'Base', 'Words', 'Width')],
    rows: memories.map(({ name, blockRam, base, words, width }) => ({
      key: name,
      cells: [name, blockRam ? 'Block RAM' : 'LUT RAM', `0x${base.toString(16)}`, words, width],
    })),
  };
}

export function pinTable({ inputs, outputs }: ProgramReport): Table<string> {
  return {
    title: 'Pins',
    columns: columns('text', 'Pin', 'Signal', 'Note'),
    rows: [...inputs, ...outputs].map(({ pin, signal, insteadOf }) => ({
      key: pin,
      cells: [pin, signal, insteadOf === undefined ? undefined : `the template has this pin for ${insteadOf}`],
      faults: [2],
    })),
  };
}

export function programCodeTable({ codes }: ProgramReport): Table<string> {
  return {
    title: 'State codes',
    columns: [...columns('text', 'State'), ...columns('bits', 'Codes')],
    rows: codes.map(({ state, codes: own }) => ({ key: state, cells: [state, own.join(' ') || 'none'] })),
  };
}

/** What a user must know before running a program. */
export function programWarnings({ split, inputs, outputs }: ProgramReport): string[] {
  return [
    ...split.map(
      ({ name, inputs: read, cycles }) =>
        `${name} reads ${read} inputs over up to ${cycles} cycles; hold them meanwhile.`,
    ),
    ...[...inputs, ...outputs].flatMap(({ signal, pin, insteadOf }) =>
      insteadOf === undefined ? [] : [`${signal} takes ${pin}, which the template has for ${insteadOf}.`],
    ),
  ];
}
