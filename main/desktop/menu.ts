import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../service/api.ts';

export interface MenuActions {
  command(command: MenuCommand): void;
  open(path: string): void;
  newWindow(): void;
}

const LINE: Item = { type: 'separator' };
const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

export function showMenu(recent: readonly string[], actions: MenuActions): void {
  const mac = process.platform === 'darwin';
  const item = (label: string, id: MenuCommand, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => actions.command(id),
  });
  // A single & would mark an access key.
  const projects = recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => actions.open(path) }));
  const file: Item[] = [
    item('New Machine…', 'new-machine', 'CmdOrCtrl+N'),
    item('New Project…', 'new-project', 'CmdOrCtrl+Shift+N'),
    { label: 'New Window', click: () => actions.newWindow() },
    LINE,
    item('Open Project…', 'open-project', 'CmdOrCtrl+O'),
    { label: 'Open Recent', enabled: projects.length > 0, submenu: projects },
    LINE,
    item('Import Files…', 'import-files', 'CmdOrCtrl+I'),
    item('Import Folder…', 'import-folder'),
    item('Export Project…', 'export-project', 'CmdOrCtrl+E'),
    LINE,
    ...(mac ? roles('close') : roles('close', 'quit')),
  ];
  const view = [
    item('Switch Light and Dark', 'toggle-theme', 'CmdOrCtrl+Shift+L'),
    LINE,
    ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
  ];
  const run = [
    item('Synthesise', 'synthesize', 'CmdOrCtrl+Enter'),
    item('Synthesise All', 'synthesize-all', 'CmdOrCtrl+Shift+Enter'),
    item('Cancel', 'cancel', 'CmdOrCtrl+.'),
  ];
  const help = [
    item('Keyboard Shortcuts', 'shortcuts', 'F1'),
    ...roles('toggleDevTools'),
    ...(mac ? [] : roles('about')),
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
      { label: '&Run', submenu: run },
      ...(mac ? roles('windowMenu') : []),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}
