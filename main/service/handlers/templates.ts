import type { Handlers } from './handler.ts';

export const TEMPLATE_HANDLERS: Handlers<'template'> = {};
