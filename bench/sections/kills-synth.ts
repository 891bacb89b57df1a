import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { writeMachine } from '../../core/formats/formats.ts';
import { Random } from '../../core/logic/random.ts';
import { generateMachine } from '../../core/machine/generate/generate.ts';
import { everyOne, type Section } from '../section.ts';
import { BIN, untimed } from '../workbench.ts';

const KILLS = 100;
const QUICK = ['--structure', 'luts', '--as-published', '--effort', 'low', '--jobs', '1'];
const MARK = 'm.v.unfinished';

type Contents = ReadonlyMap<string, string>;

const isTemporary = (name: string): boolean => name.endsWith('.tmp');

function contentsOf(folder: string): Contents {
  const names = readdirSync(folder).filter((name) => !isTemporary(name) && name !== MARK);
  return new Map(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

const areSame = (a: Contents, b: Contents): boolean =>
  a.size === b.size && [...a].every(([name, text]) => b.get(name) === text);

/** Runs `synth`, and kills it at that change in its folder, counted from 0. Gives the number of changes seen. */
async function synth(file: string, encoding: string, folder: string, fatalChange = Infinity): Promise<number> {
  let changes = 0;
  const watcher = watch(folder, () => changes++ === fatalChange && child.kill('SIGKILL'));
  const words = [BIN, 'synth', file, '--encoding', encoding, ...QUICK, '--out', folder];
  const child = spawn(process.execPath, words, { stdio: 'ignore' });
  const [status] = (await once(child, 'exit').finally(() => watcher.close())) as [number | null];
  if (status) throw new Error(`synth exited with ${status}`);
  return changes;
}

export const killsSynth: Section = {
  id: 'kills-synth',
  title: 'synth, killed at random moments while it replaces the files of an earlier run',
  needs: [],
  async run(bench) {
    const subfolder = (name: string): string => bench.subfolder('kills-synth', name);
    const tables = [1, 2].map((seed) => writeMachine(generateMachine({ states: 8, seed }), 'kiss2'));
    const [earlierFile, file] = tables.map((table, i) => bench.save(`kills-synth-input${i}`, 'm', table).file);
    const earlierFolder = subfolder('earlier');
    await synth(earlierFile, 'one-hot', earlierFolder);
    const overEarlier = (name: string): string => {
      cpSync(earlierFolder, subfolder(name), { recursive: true });
      return subfolder(name);
    };
    const changes = await synth(file, 'binary', overEarlier('new'));
    const [earlier, fresh] = [contentsOf(earlierFolder), contentsOf(subfolder('new'))];

    const random = new Random(1);
    const moments = Array.from({ length: bench.complete ? KILLS : KILLS / 20 }, () => random.below(changes));
    const outcomes = await untimed(moments, async (moment, kill) => {
      const folder = overEarlier(String(kill));
      await synth(file, 'binary', folder, moment);
      const left = contentsOf(folder);
      const isWhole = (name: string): boolean => [earlier, fresh].some((run) => run.get(name) === left.get(name));
      return {
        folder,
        whole: [...left.keys(), ...fresh.keys()].every(isWhole),
        state: areSame(left, earlier) ? 'earlier' : areSame(left, fresh) ? 'new' : 'mixed',
        marked: existsSync(join(folder, MARK)),
        withinWrite: readdirSync(folder).some(isTemporary),
      };
    });

    const counts = ['earlier', 'mixed', 'new'].map((state) => outcomes.filter((one) => one.state === state).length);
    const littered = outcomes.filter(({ withinWrite }) => withinWrite);
    const cleared = await untimed(littered.slice(0, 10), async ({ folder }) => {
      await synth(file, 'binary', folder);
      return readdirSync(folder).length === fresh.size && areSame(contentsOf(folder), fresh);
    });
    return {
      table: [
        ['kills', 'within the writing', 'all earlier', 'mixed', 'all new'],
        [outcomes.length, littered.length, ...counts],
      ],
      goals: [
        everyOne(
          'after a kill, each file is the earlier or the new one, whole',
          outcomes.map(({ whole }) => whole),
        ),
        everyOne(
          'after a kill, the files are of one run, or are marked as unfinished',
          outcomes.map(({ state, marked }) => state !== 'mixed' || marked),
        ),
        everyOne('the next run leaves its own files and no others', cleared),
        { what: 'kills within the writing', goal: 'some', measured: `${littered.length}`, met: littered.length > 0 },
      ],
    };
  },
};
