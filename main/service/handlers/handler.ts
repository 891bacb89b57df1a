import { z } from 'zod';
import { OptionError } from '../../../core/method.ts';
import { describeIssues } from '../../project/shapes.ts';
import type { AnswerOf, CallName } from '../api.ts';
import type { OpenProject } from '../open-project.ts';
import type { UserData } from '../user-data.ts';
import type { Workspace } from '../workspace.ts';

export interface Context {
  readonly workspace: Workspace;
  readonly user: UserData;
  readonly startProject?: string;
}

export type Handler<Answer> = (request: unknown, context: Context) => Answer | Promise<Answer>;

/** One for every call of a subject. */
export type Handlers<Subject extends string> = {
  readonly [Name in CallName & `${Subject}.${string}`]: Handler<AnswerOf<Name>>;
};

export const ID = z.int().positive();
export const PATH = z.string().regex(/^[^\0]+$/, 'this is not a path');
export const UPLOADS = z.array(z.object({ name: z.string().min(1), base64: z.string() }));

function checked<Shape extends z.ZodRawShape>(shape: Shape, request: unknown): z.infer<z.ZodObject<Shape>> {
  const { data, error } = z.object(shape).safeParse(request);
  if (error) throw new OptionError(describeIssues(error));
  return data;
}

/** A call whose work sees only a request of the given shape. */
export function handler<Shape extends z.ZodRawShape, Answer>(
  shape: Shape,
  work: (request: z.infer<z.ZodObject<Shape>>, context: Context) => Answer | Promise<Answer>,
): Handler<Answer> {
  return (request, context) => work(checked(shape, request), context);
}

type ProjectWork<Shape extends z.ZodRawShape, Answer> = (
  project: OpenProject,
  request: z.infer<z.ZodObject<Shape>>,
  context: Context,
) => Answer | Promise<Answer>;

/** A call that also names a project. */
export function inProject<Shape extends z.ZodRawShape, Answer>(
  shape: Shape,
  work: ProjectWork<Shape, Answer>,
): Handler<Answer> {
  return (request, context) => {
    const { project } = checked({ project: PATH }, request);
    const rest = checked(shape, request);
    return work(context.workspace.project(project), rest, context);
  };
}

/** A call on a project that the other windows must hear of. */
export function changing<Shape extends z.ZodRawShape, Answer>(
  shape: Shape,
  work: ProjectWork<Shape, Answer>,
): Handler<Answer> {
  return inProject(shape, async (project, request, context) => {
    const answer = await work(project, request, context);
    project.changed();
    return answer;
  });
}
