import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { OutputError, writeFiles } from '../files.ts';
import { PROJECT_EXTENSION } from '../project/store.ts';

const MOST_RECENT = 10;

const SETTINGS = z.looseObject({
  recent: z.array(z.string()).catch([]),
  preferences: z.record(z.string(), z.string()).catch({}),
});
type Settings = z.infer<typeof SETTINGS>;

function defaultFolder(): string {
  const { FSMFORGE_DATA, APPDATA, XDG_DATA_HOME } = process.env;
  if (FSMFORGE_DATA) return FSMFORGE_DATA;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'fsmforge');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'fsmforge');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'fsmforge');
}

/** What belongs to the user and not to a project. It is read anew each time, since processes share it. */
export class UserData {
  private readonly folder: string;
  private readonly file: string;

  constructor(folder = defaultFolder()) {
    this.folder = resolve(folder);
    this.file = join(this.folder, 'settings.json');
  }

  /** A missing or broken file means the defaults. */
  read(): Settings {
    try {
      return SETTINGS.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return { recent: [], preferences: {} };
    }
  }

  /** It decides which programs run, so it never comes from a project, which may be a stranger's. */
  get toolPath(): string {
    return this.read().preferences.toolPath ?? '';
  }

  prefer(key: string, value: string): void {
    const settings = this.read();
    this.write({ ...settings, preferences: { ...settings.preferences, [key]: value } });
  }

  remember(project: string): void {
    const settings = this.read();
    if (settings.recent[0] === project) return;
    try {
      this.write({ ...settings, recent: [...new Set([project, ...settings.recent])].slice(0, MOST_RECENT) });
    } catch (error) {
      // The list is a convenience, and no reason to refuse a project.
      if (!(error instanceof OutputError)) throw error;
    }
  }

  unusedProjectPath(): string {
    for (let number = 1; ; number++) {
      const path = join(this.folder, 'projects', `Untitled${number > 1 ? ` ${number}` : ''}${PROJECT_EXTENSION}`);
      if (!existsSync(path)) return path;
    }
  }

  private write(settings: Settings): void {
    writeFiles([{ path: this.file, text: `${JSON.stringify(settings, null, 2)}\n` }]);
  }
}
