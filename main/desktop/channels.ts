import type { MenuCommand, PathPurpose, Reply, ServiceEvent } from '../service/api.ts';

/** What a window may ask of the main process. */
export interface Questions {
  call(name: string, request: unknown): Promise<Reply>;
  'choose-paths'(purpose: PathPurpose): Promise<string[]>;
}

/** What the main process tells a window. */
export interface Notices {
  event: ServiceEvent;
  menu: MenuCommand;
  open: string;
}
