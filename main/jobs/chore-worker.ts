import { CHORES, type Chore } from './chores.ts';
import { serve } from './serve.ts';

serve(({ name, args }: Chore) => (CHORES[name] as (...given: readonly unknown[]) => unknown)(...args));
