import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { generateMachine } from '../../core/machine/generate/generate.ts';
import { everyOne, type Section } from '../section.ts';
import { startService, type RunningService } from '../ui/service.ts';

const [KILLS, LONGEST_LIFE_MS] = [100, 2000];
const TABLE = writeMachine(generateMachine({ states: 8 }), 'kiss2');
/** Long enough that a good share of the kills fall within a write. */
const PADDING = '# padding\n'.repeat(5000);

const textOf = (edit: number): string => `# edit ${edit}\n${PADDING}${TABLE}`;

interface Ledger {
  readonly project: string;
  readonly machine: number;
  /** The last edit that the service confirmed, and the runs that it showed as done. */
  edit: number;
  readonly done: Set<number>;
}

/** Saves and runs until the service is gone. Any failure before that is thrown. */
async function work(service: RunningService, ledger: Ledger): Promise<void> {
  const { project, machine } = ledger;
  try {
    let { revision: base } = await service.call('machine.read', { project, machine });
    for (;;) {
      const outcome = await service.call('machine.save', { project, machine, base, text: textOf(ledger.edit + 1) });
      if (!outcome.saved) throw new Error('a save met a conflict');
      [base, ledger.edit] = [outcome.revision, ledger.edit + 1];
      const runs = await service.call('run.list', { project, machine });
      for (const { id, status } of runs) if (status === 'done') ledger.done.add(id);
      if (runs[0]?.status !== 'running' && runs[0]?.status !== 'queued')
        await service.call('run.start', { project, machine, options: { asPublished: true } });
    }
  } catch (error) {
    if (!service.child.killed) throw error;
  }
}

/** Whether the text is the last confirmed one or the one after, whole; and whether each run is as it must be. */
async function inspect(service: RunningService, ledger: Ledger): Promise<{ edits: boolean; runs: boolean }> {
  const { project, machine, edit, done } = ledger;
  await service.call('project.open', { path: project });
  const { text } = await service.call('machine.read', { project, machine });
  if (text === textOf(edit + 1)) ledger.edit++;
  const runs = await service.call('run.list', { project, machine });
  const finished = runs.filter(({ status }) => status === 'done');
  if (finished.length > 0) await service.call('run.design', { project, run: finished[0].id });
  const areKept = [...done].every((id) => finished.some((run) => run.id === id));
  const areEnded = runs.every(({ status }) => status === 'done' || status === 'interrupted');
  return { edits: text === textOf(ledger.edit), runs: areKept && areEnded };
}

export const kills: Section = {
  id: 'kills',
  title: 'The service, killed at random moments while it saves and runs',
  needs: [],
  async run(bench) {
    const folder = bench.subfolder('kills');
    const random = new Random(1);
    let service = await startService(folder);
    const { project } = await service.call('project.create', { path: join(folder, 'work.fsmproj') });
    const { id } = await service.call('machine.create', { project, name: 'm', format: 'kiss2', text: textOf(0) });
    const ledger: Ledger = { project, machine: id, edit: 0, done: new Set() };
    const verdicts: { edits: boolean; runs: boolean }[] = [];
    let withinWrites = 0;
    try {
      while (verdicts.length < (bench.complete ? KILLS : KILLS / 10)) {
        await Promise.all([work(service, ledger), sleep(random.below(LONGEST_LIFE_MS)).then(service.kill)]);
        if (existsSync(`${project}-journal`)) withinWrites++;
        service = await startService(folder);
        verdicts.push(await inspect(service, ledger));
      }
    } finally {
      await service.kill();
    }
    return {
      table: [
        ['kills', 'within a write', 'edits saved', 'runs done'],
        [verdicts.length, withinWrites, ledger.edit, ledger.done.size],
      ],
      goals: [
        everyOne(
          'after a kill, the last confirmed edit is there, whole',
          verdicts.map(({ edits }) => edits),
        ),
        everyOne(
          'after a kill, finished runs are kept and the others are interrupted',
          verdicts.map(({ runs }) => runs),
        ),
        {
          what: 'runs that finished between kills',
          goal: 'some',
          measured: `${ledger.done.size}`,
          met: ledger.done.size > 0,
        },
      ],
    };
  },
};
