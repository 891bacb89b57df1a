import type { Handlers } from './handler.ts';

export const PROBLEM_HANDLERS: Handlers<'problem'> = {};
