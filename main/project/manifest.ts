import { z } from 'zod';
import { decodeText } from '../../core/formats/text.ts';
import { ProjectError, tooNew } from './errors.ts';
import { describeIssues, FORMAT, NAME, SETTINGS } from './shapes.ts';

/** The file that makes a folder an export. */
export const MANIFEST_FILE = 'fsmforge-project.json';
export const MANIFEST_VERSION = 1;
export const SOURCES_FOLDER = 'machines';

const VERSIONED = z.object({ formatVersion: z.int().positive() });
const LISTED = z.object({
  name: NAME,
  file: z.string().regex(new RegExp(`^${SOURCES_FOLDER}/[^/\\\\]+$`), `it must lie in ${SOURCES_FOLDER}/`),
  format: FORMAT,
  settings: SETTINGS,
});
const MANIFEST = z.object({ machines: z.array(LISTED) });

export type ListedMachine = z.infer<typeof LISTED>;

export function readManifest(bytes: Uint8Array, file: string): ListedMachine[] {
  try {
    const json: unknown = JSON.parse(decodeText(bytes, file));
    if (VERSIONED.parse(json).formatVersion > MANIFEST_VERSION) throw tooNew(file);
    return MANIFEST.parse(json).machines;
  } catch (error) {
    if (!(error instanceof z.ZodError || error instanceof SyntaxError)) throw error;
    const cause = `the list of machines cannot be read (${error instanceof z.ZodError ? describeIssues(error) : error.message})`;
    throw new ProjectError(file, 'manifest', cause, `mend it, or import ${SOURCES_FOLDER}/ without the settings`);
  }
}
