import { serve } from '../jobs/serve.ts';
import { readNow } from './problem-reading.ts';

serve(readNow);
