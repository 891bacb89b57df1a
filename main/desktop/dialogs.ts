import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { FORMATS } from '../../core/formats/formats.ts';
import { PROBLEM_KINDS } from '../../core/formats/problem-kinds.ts';
import { LANGUAGES } from '../../core/import/languages.ts';
import type { PathPurpose } from '../service/api.ts';

const PROJECTS = [{ name: 'fsmforge projects', extensions: ['fsmproj'] }];
const MACHINES = [
  {
    name: 'Machines and problems',
    extensions: [
      ...FORMATS.filter(({ read }) => read),
      ...LANGUAGES,
      ...Object.values(PROBLEM_KINDS),
      { extensions: ['.gz'] },
    ].flatMap(({ extensions }) => extensions.map((dotted) => dotted.slice(1))),
  },
  { name: 'All files', extensions: ['*'] },
];

type Chooser = (window: BrowserWindow) => Promise<string[]>;

function opener(options: OpenDialogOptions): Chooser {
  return async (window) => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, options);
    return canceled ? [] : filePaths;
  };
}

const CHOOSERS: Record<PathPurpose, Chooser> = {
  async 'new-project'(window) {
    const options = { title: 'New project', buttonLabel: 'Create', defaultPath: 'Untitled.fsmproj', filters: PROJECTS };
    const { canceled, filePath } = await dialog.showSaveDialog(window, options);
    return canceled ? [] : [filePath];
  },
  'open-project': opener({ title: 'Open project', filters: PROJECTS, properties: ['openFile'] }),
  'import-files': opener({ title: 'Import files', filters: MACHINES, properties: ['openFile', 'multiSelections'] }),
  'import-folder': opener({ title: 'Import a folder', buttonLabel: 'Import', properties: ['openDirectory'] }),
  'export-folder': opener({ title: 'Export', buttonLabel: 'Export', properties: ['openDirectory', 'createDirectory'] }),
  constraints: opener({ title: 'Constraint file', properties: ['openFile'] }),
};

export async function choosePaths(window: BrowserWindow, purpose: PathPurpose): Promise<string[]> {
  return Object.hasOwn(CHOOSERS, purpose) ? CHOOSERS[purpose](window) : [];
}

/** Whether the user chose the action. Enter and Escape both decline. */
export function confirm(window: BrowserWindow, message: string, detail: string, action: string): boolean {
  const buttons = [action, 'Cancel'];
  return (
    dialog.showMessageBoxSync(window, { type: 'warning', message, detail, buttons, defaultId: 1, cancelId: 1 }) === 0
  );
}
