import { resolve } from 'node:path';
import type { CallName, Service } from './api.ts';
import { failureOf } from './failure.ts';
import { APP_HANDLERS } from './handlers/app.ts';
import { EXPLORE_HANDLERS } from './handlers/explore.ts';
import { FLOW_HANDLERS } from './handlers/flow.ts';
import type { Context, Handler } from './handlers/handler.ts';
import { MACHINE_HANDLERS } from './handlers/machine.ts';
import { PROBLEM_HANDLERS } from './handlers/problems.ts';
import { PROJECT_HANDLERS } from './handlers/project.ts';
import { RUN_HANDLERS } from './handlers/run.ts';
import { TEMPLATE_HANDLERS } from './handlers/templates.ts';
import { UserData } from './user-data.ts';
import { Workspace } from './workspace.ts';

export interface ServiceOptions {
  /** For the user's preferences and unnamed projects; else FSMFORGE_DATA, else the system's usual place. */
  readonly dataFolder?: string;
  readonly startProject?: string;
  /** Threads for searches; one for each core unless given. */
  readonly jobs?: number;
}

/** The service as the process that holds it sees it. */
export interface LocalService extends Service {
  /** For each run, toolchain run and search that has not been stored yet, what cancels it. */
  unfinished(): AbortController[];
}

const HANDLERS: Record<CallName, Handler<unknown>> = {
  ...APP_HANDLERS,
  ...PROJECT_HANDLERS,
  ...MACHINE_HANDLERS,
  ...RUN_HANDLERS,
  ...EXPLORE_HANDLERS,
  ...FLOW_HANDLERS,
  ...TEMPLATE_HANDLERS,
  ...PROBLEM_HANDLERS,
};

export async function createService({ dataFolder, startProject, jobs }: ServiceOptions = {}): Promise<LocalService> {
  const workspace = new Workspace(jobs, { waitsForDisk: true });
  const user = new UserData(dataFolder);
  const context: Context = { workspace, user, startProject: startProject && resolve(startProject) };
  return {
    async call(name, request) {
      if (!Object.hasOwn(HANDLERS, name)) return { failure: { message: `unknown call '${name}'` } };
      try {
        return { answer: await HANDLERS[name as CallName](request, context) };
      } catch (error) {
        return { failure: failureOf(error) };
      }
    },
    subscribe: (listener) => workspace.subscribe(listener),
    unfinished: () => workspace.unfinished(),
    close: () => workspace.close(),
  };
}
