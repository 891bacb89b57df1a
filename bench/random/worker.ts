import { serve } from '../../main/jobs/serve.ts';
import { runTrial } from './trial.ts';

serve(runTrial);
