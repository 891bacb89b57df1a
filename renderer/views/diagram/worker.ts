import { expose } from 'comlink';
import { applyEdit, type Document, readRules } from '../../../core/formats/edit/edit.ts';
import type { Rule } from '../../../core/formats/edit/editor.ts';
import { buildGraph, type Graph } from './graph.ts';
import { gridLayout } from './grid-layout.ts';
import { overviewLayout } from './overview-layout.ts';

const tasks = {
  applyEdit,
  gridLayout,
  overviewLayout,
  read(document: Document): { graph: Graph; rules: readonly Rule[] } {
    const { machine, rules } = readRules(document);
    return { graph: buildGraph(machine, rules), rules: rules.map((rule) => ({ ...rule, row: undefined })) };
  },
};

export type DiagramTasks = typeof tasks;
expose(tasks);
