import { tabsOf } from '../problems/tabs.ts';
import * as actions from '../state/actions.ts';
import type { Application, DialogId } from '../state/application.svelte.ts';
import { VIEWS } from './views.ts';

export interface Command {
  readonly title: string;
  /** Ctrl stands for Command on a Mac. */
  readonly keys?: string;
  /** A browser keeps these keys for itself, and the desktop's menu handles them. */
  readonly desktopKeys?: string;
  readonly enabled?: (app: Application) => unknown;
  readonly run: (app: Application) => unknown;
}

const dialog = (id: DialogId) => (app: Application) => (app.dialog = id);
const fold = (panel: string) => (app: Application) =>
  app.prefer(panel, app.preferences[panel] === 'folded' ? 'shown' : 'folded');
const hasMachines = (app: Application): unknown => app.project?.machines.length;
const hasOpen = (app: Application): unknown => app.open;
const hasOpenProblem = (app: Application): unknown => app.problems.open;

function showView(app: Application, index: number): void {
  const { open } = app.problems;
  if (open) app.problems.tab = tabsOf(open.kind).at(index)?.id ?? app.problems.tab;
  else app.view = VIEWS[index].id;
}

function toggleTheme(app: Application): void {
  const isDark = app.preferences.theme
    ? app.preferences.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  app.prefer('theme', isDark ? 'light' : 'dark');
}

/** Holds every command of the desktop's menu, under the same id. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  'new-project': { title: 'New project…', desktopKeys: 'Ctrl+Shift+N', run: actions.newProject },
  'open-project': { title: 'Open project…', keys: 'Ctrl+O', run: actions.openChosenProject },
  'close-project': { title: 'Close project', enabled: (app) => app.project, run: actions.closeProject },
  'new-machine': { title: 'New machine…', desktopKeys: 'Ctrl+N', run: dialog('new-machine') },
  'add-example': { title: 'Add an example…', run: dialog('examples') },
  'import-files': { title: 'Import files…', keys: 'Ctrl+I', run: (app) => actions.importChosen(app, 'import-files') },
  'import-folder': { title: 'Import folder…', run: (app) => actions.importChosen(app, 'import-folder') },
  'export-project': {
    title: 'Export project…',
    keys: 'Ctrl+E',
    enabled: (app) => hasMachines(app) || app.problems.entries.length,
    run: actions.exportProject,
  },
  rename: { title: 'Rename machine…', enabled: hasOpen, run: dialog('rename') },
  remove: { title: 'Remove machine…', enabled: hasOpen, run: dialog('remove') },
  history: { title: 'Revision history…', enabled: hasOpen, run: dialog('history') },
  'new-problem': { title: 'New problem…', run: dialog('new-problem') },
  'rename-problem': { title: 'Rename problem…', enabled: hasOpenProblem, run: dialog('rename-problem') },
  'remove-problem': { title: 'Remove problem…', enabled: hasOpenProblem, run: dialog('remove-problem') },
  save: { title: 'Save now', keys: 'Ctrl+S', run: (app) => app.requireSaved() },
  synthesize: { title: 'Synthesise', keys: 'Ctrl+Enter', enabled: hasOpen, run: (app) => app.open?.synthesize() },
  solve: {
    title: 'Solve',
    keys: 'Ctrl+Enter',
    enabled: ({ problems }) => problems.open && problems.lane === 'solving' && !problems.activityIn('solving'),
    run: (app) => app.problems.start(),
  },
  compare: {
    title: 'Compare',
    keys: 'Ctrl+Enter',
    enabled: ({ problems }) => problems.open && problems.lane === 'comparing' && !problems.activityIn('comparing'),
    run: (app) => app.problems.start(),
  },
  'synthesize-all': {
    title: 'Synthesise all',
    keys: 'Ctrl+Shift+Enter',
    enabled: hasMachines,
    run: actions.synthesizeAll,
  },
  cancel: {
    title: 'Cancel all runs',
    keys: 'Ctrl+.',
    enabled: (app) => app.jobs.length + app.problems.activities.length,
    run: actions.cancelAll,
  },
  'fold-machines': { title: 'Show or hide the machines', keys: 'Ctrl+B', run: fold('machines') },
  'fold-synthesis': { title: 'Show or hide the synthesis panel', keys: 'Ctrl+J', run: fold('synthesis') },
  'toggle-theme': { title: 'Switch theme', keys: 'Ctrl+Shift+L', run: toggleTheme },
  shortcuts: { title: 'Keyboard shortcuts', keys: 'F1', run: dialog('shortcuts') },
  ...Object.fromEntries(
    VIEWS.map(({ id, title }, i) => [
      `view-${id}`,
      { title, keys: i < 9 ? `Ctrl+${i + 1}` : undefined, run: (app: Application) => showView(app, i) },
    ]),
  ),
};

export const isEnabled = (app: Application, id: string): boolean =>
  Boolean(COMMANDS[id].enabled?.(app) ?? !COMMANDS[id].enabled);

/** Commands may share their keys, and then the one that applies is meant. */
export function runKeyed(app: Application, given: string): void {
  const { keys } = COMMANDS[given];
  const sharing = Object.keys(COMMANDS).filter((id) => id === given || (keys && COMMANDS[id].keys === keys));
  runCommand(app, sharing.find((id) => isEnabled(app, id)) ?? given);
}

export function runCommand(app: Application, id: string): void {
  if (isEnabled(app, id) && !document.querySelector('dialog[open]'))
    void app.notices.attempt(() => COMMANDS[id].run(app));
}

export function commandOfKey(event: KeyboardEvent): string | undefined {
  const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key;
  const pressed = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift', key]
    .filter(Boolean)
    .join('+');
  return Object.keys(COMMANDS).find((id) => COMMANDS[id].keys?.toLowerCase() === pressed.toLowerCase());
}
