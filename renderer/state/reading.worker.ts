import { expose } from 'comlink';
import { readAndCheck } from './reading.ts';

expose(readAndCheck);
