import { GROUPED } from './grouped.ts';
import type { TemplateKind } from './kind.ts';
import { MIXED } from './mixed.ts';
import { MUX } from './mux.ts';

/** Each row is both a structure and a kind of reprogrammable template. */
export const TEMPLATE_KINDS: readonly TemplateKind[] = [MUX, GROUPED, MIXED];
