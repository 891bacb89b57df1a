import { z } from 'zod';
import { PROBLEM_KINDS } from '../../core/formats/problem-kinds.ts';
import { decodeText } from '../../core/formats/text.ts';
import { ProjectError, tooNew } from './errors.ts';
import { describeIssues, FORMAT, NAME, SETTINGS } from './shapes.ts';

/** The file that makes a folder an export. */
export const MANIFEST_FILE = 'fsmforge-project.json';
export const MANIFEST_VERSION = 1;
export const SOURCES_FOLDER = 'machines';
export const PROBLEMS_FOLDER = 'problems';

export const PROBLEM_KIND = z.enum(Object.values(PROBLEM_KINDS).map(({ id }) => id));

const fileIn = (folder: string): z.ZodString =>
  z.string().regex(new RegExp(`^${folder}/[^/\\\\]+$`), `it must lie in ${folder}/`);

const VERSIONED = z.object({ formatVersion: z.int().positive() });
const LISTED = z.object({
  name: NAME,
  file: fileIn(SOURCES_FOLDER),
  format: FORMAT,
  settings: SETTINGS,
});
const LISTED_PROBLEM = z.object({ name: NAME, file: fileIn(PROBLEMS_FOLDER), kind: PROBLEM_KIND });
const MANIFEST = z.object({ machines: z.array(LISTED), problems: z.array(LISTED_PROBLEM).default([]) });

export type ListedProblem = z.infer<typeof LISTED_PROBLEM>;
/** A machine, or else a problem. */
export type ListedMachine = z.infer<typeof LISTED> | ListedProblem;

export function readManifest(bytes: Uint8Array, file: string): ListedMachine[] {
  try {
    const json: unknown = JSON.parse(decodeText(bytes, file));
    if (VERSIONED.parse(json).formatVersion > MANIFEST_VERSION) throw tooNew(file);
    const { machines, problems } = MANIFEST.parse(json);
    return [...machines, ...problems];
  } catch (error) {
    if (!(error instanceof z.ZodError || error instanceof SyntaxError)) throw error;
    const cause = `the list of machines cannot be read (${error instanceof z.ZodError ? describeIssues(error) : error.message})`;
    throw new ProjectError(file, 'manifest', cause, `mend it, or import ${SOURCES_FOLDER}/ without the settings`);
  }
}
