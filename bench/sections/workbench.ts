import { chromium, type Browser } from '@playwright/test';
import { median } from 'd3';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { createProjectFile } from '../../main/project/store.ts';
import type { MachineEntry } from '../../main/service/api.ts';
import { findChromium } from '../../scripts/on-path.ts';
import type { Goal, Section } from '../section.ts';
import type { Specimen } from '../shared.ts';
import { writeProject } from '../ui/project.ts';
import { WORKERS } from '../ui/service.ts';
import { withSession, type Session } from '../ui/session.ts';
import { tour } from '../ui/tour.ts';

const RUNS = 1000;
const OPENINGS = 5;
const OPENING_LIMIT_MS = 60_000;
const MOST_OPENING_RATIO = 3;
const LONGEST_TASK_MS = 200;
/** Far more work than the tour takes. */
const BUSY_RUNS = 100;

/** The machines that load the views most. */
function visited(machines: readonly Specimen[], entries: readonly MachineEntry[]): MachineEntry[] {
  const sizes = new Map(machines.map(({ name, file }) => [name, statSync(file).size]));
  const bySize = entries.toSorted((a, b) => Number(sizes.get(b.name)) - Number(sizes.get(a.name)));
  return bySize.slice(0, 3);
}

/** Gives the milliseconds until the machines and the first one's text are painted, or the examples if there is none. */
async function open(session: Session, machines: readonly MachineEntry[]): Promise<number> {
  const { page } = session;
  await page.goto(session.url, { waitUntil: 'commit' });
  const sign = JSON.stringify(machines.length > 0 ? 'body:has(nav [role=listitem]) .cm-line' : 'main button.panel');
  // Playwright's own waiting either polls too coarsely or needs eval, which the page forbids.
  return page.evaluate<number>(
    `new Promise((done, fail) => requestAnimationFrame(function look() {
       if (document.querySelector(${sign})) setTimeout(() => done(performance.now()));
       else if (performance.now() > ${OPENING_LIMIT_MS}) fail(new Error('The project did not open.'));
       else requestAnimationFrame(look);
     }))`,
  );
}

async function underLoad(
  session: Session,
  project: string,
  machines: readonly MachineEntry[],
): Promise<{ page: Map<string, number>; service: number }> {
  await session.longestServiceDelay();
  for (let seed = 0; seed < BUSY_RUNS; seed++)
    await session.call('run.start', { project, machine: machines[0].id, options: { effort: 'high', seed } });
  const page = await tour(session, machines);
  const service = await session.longestServiceDelay();
  const { active } = await session.call('project.open', { path: project });
  if (active.length < WORKERS) throw new Error('The workers ran out of work before the tour ended.');
  return { page, service };
}

function launch(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('This section needs chromium.');
  return chromium.launch({ executablePath });
}

const milliseconds = (time: number): string => `${Math.round(time)} ms`;
const taskTime = (time: number): string => (time === 0 ? 'under 50 ms' : milliseconds(time));

function taskGoal(what: string, longest: number): Goal {
  return { what, goal: `at most ${LONGEST_TASK_MS} ms`, measured: taskTime(longest), met: longest <= LONGEST_TASK_MS };
}

export const workbench: Section = {
  id: 'workbench',
  title: `a project of ${RUNS} runs in Chromium: opening it, and working while ${WORKERS} workers are busy`,
  needs: [],
  async run(bench) {
    const folder = bench.subfolder('workbench');
    const [empty, full] = ['empty', 'full'].map((name) => join(folder, `${name}.fsmproj`));
    const browser = await launch();
    try {
      console.error(`  synthesising ${bench.machines.length} of the machines, and storing ${RUNS} runs`);
      createProjectFile(empty);
      const entries = await writeProject(full, bench.machines, RUNS);

      console.error(`  opening each project ${OPENINGS} times`);
      const times: { empty: number; full: number }[] = [];
      for (let i = 0; i < OPENINGS; i++)
        times.push({
          empty: await withSession(browser, folder, empty, (session) => open(session, [])),
          full: await withSession(browser, folder, full, (session) => open(session, entries)),
        });
      const [emptyTime, fullTime] = (['empty', 'full'] as const).map((id) => Number(median(times, (time) => time[id])));
      const ratio = fullTime / emptyTime;

      const machines = visited(bench.machines, entries);
      console.error(`  touring ${machines.map(({ name }) => name).join(', ')}`);
      const { page, service } = await withSession(browser, folder, full, async (session) => {
        await open(session, entries);
        return underLoad(session, full, machines);
      });
      return {
        table: [['step', 'longest task in the page'], ...[...page].map(([what, time]) => [what, taskTime(time)])],
        goals: [
          {
            what: 'workbench: opening, over an empty project',
            goal: `at most ${MOST_OPENING_RATIO}`,
            measured: `${ratio.toFixed(2)} (${milliseconds(fullTime)} / ${milliseconds(emptyTime)})`,
            met: bench.complete ? ratio <= MOST_OPENING_RATIO : undefined,
          },
          taskGoal('workbench: longest task in the page', Math.max(...page.values())),
          { ...taskGoal('workbench: longest delay in the service', service), measured: milliseconds(service) },
        ],
      };
    } finally {
      await browser.close();
    }
  },
};
