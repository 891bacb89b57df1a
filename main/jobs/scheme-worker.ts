import { runSchemeTask } from '../../core/hierarchy/design/tasks.ts';
import { serve } from './serve.ts';

serve(runSchemeTask);
