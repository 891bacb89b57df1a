// One run's search, from a project's text to what is stored.
import type { SynthOptions } from '../../core/explore/options.ts';
import type { Shelf } from '../../core/formats/scheme/shelf.ts';
import { exploreScheme, synthesizeScheme } from '../../core/hierarchy/design/synthesize.ts';
import { asJob, exploreOn, synthesizeOn, type JobControl } from '../jobs/synth-pool.ts';
import { endingOf, type DesignEnding } from '../project/designs.ts';
import { packExploration, packModels, type PackedExploration } from '../project/explorations.ts';
import { extensionOf, safeFileName } from '../project/file-names.ts';
import type { Ending } from '../project/runs.ts';
import type { CodeDraft, MachineSource, Run } from './api.ts';
import type { Workers } from './owned-runs.ts';

export interface Search {
  readonly run: Run;
  readonly source: MachineSource;
  readonly shelf: Shelf;
  /** Without the defaults, which must not hide the reset that a machine declares. */
  readonly chosen: Partial<SynthOptions>;
  readonly draft?: CodeDraft;
}

export type Outcome = Ending & Partial<Pick<DesignEnding, 'design'>> & { readonly exploration?: PackedExploration };

export async function search({ searches, chores }: Workers, job: Search, control: JobControl): Promise<Outcome> {
  const { run, shelf, chosen, draft } = job;
  const { name, format, text } = job.source;
  const source = { name, format, text, file: safeFileName(name) + extensionOf(format) };
  const subject = await chores.run('subjectToRun', source, shelf, run.options, draft);
  const isScheme = 'modules' in subject;
  if (run.explores) {
    const exploration = isScheme
      ? await packModels(await asJob(searches, control, (tasks) => exploreScheme(subject, chosen, tasks)))
      : await packExploration(await exploreOn(searches, subject, chosen, control));
    return { status: exploration.stoppedEarly ? 'cancelled' : 'done', exploration };
  }
  if (!isScheme) return endingOf(await synthesizeOn(searches, subject, chosen, control));
  const design = await asJob(searches, control, (tasks) => synthesizeScheme(subject, chosen, tasks));
  return endingOf(design, { model: 'flattened', marking: chosen.marking === 'moore' ? 'moore' : 'mealy' });
}
