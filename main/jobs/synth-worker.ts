import { runTask } from '../../core/explore/tasks.ts';
import { serve } from './serve.ts';

serve(runTask);
