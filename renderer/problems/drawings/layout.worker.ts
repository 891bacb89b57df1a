import { expose } from 'comlink';
import { layOutGraph } from './graph-layout.ts';
import { layOutHypergraph } from './hypergraph-layout.ts';
import { layOutTree } from './tree-layout.ts';

const layouts = { layOutGraph, layOutHypergraph, layOutTree };

export type Layouts = typeof layouts;
expose(layouts);
