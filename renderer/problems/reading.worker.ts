import { expose } from 'comlink';
import { readAnyProblem } from '../../core/formats/problem-kinds.ts';

expose(readAnyProblem);
