import { app, dialog } from 'electron';
import { startDesktop } from './desktop.ts';

// The service stays outside this bundle: it finds its worker scripts beside its own files.
startDesktop(async (options) => (await import('../service/service.ts')).createService(options)).catch(
  (error: unknown) => {
    dialog.showErrorBox('fsmforge cannot start', error instanceof Error ? error.message : String(error));
    app.exit(1);
  },
);
