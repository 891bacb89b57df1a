import { wrap } from 'comlink';
import type { Document, Edit } from '../../../core/formats/edit/edit.ts';
import type { Rule } from '../../../core/formats/edit/editor.ts';
import { Elk } from '../../ui/elk.ts';
import type { Graph } from './graph.ts';
import { layeredPicture, layeredTask, suitsLayers } from './layered-layout.ts';
import type { Picture } from './picture.ts';
import type { DiagramTasks } from './worker.ts';

/** Names only, or with conditions and outputs. */
export type Style = 'overview' | 'detail';

/** Up to this many states, a machine opens in detail. */
const FEW_STATES = 16;

export interface Drawing {
  /** The text that it shows. */
  readonly text: string;
  readonly style: Style;
  readonly graph: Graph;
  readonly rules: readonly Rule[];
  readonly picture: Picture;
}

/** After this long the layered layout gives way to the grid. */
const PATIENCE_MS = 10_000;

/** Reads, lays out and edits, all in workers. */
export class Draughtsman {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly tasks = wrap<DiagramTasks>(this.worker);
  private readonly elk = new Elk();

  async draw(document: Document, wanted?: Style): Promise<Drawing> {
    const { graph, rules } = await this.tasks.read(document);
    const style = wanted ?? (graph.nodes.length <= FEW_STATES && suitsLayers(graph) ? 'detail' : 'overview');
    const picture = await (style === 'overview' ? this.tasks.overviewLayout(graph) : this.detailed(graph));
    return { text: document.text, style, graph, rules, picture };
  }

  edit(document: Document, edit: Edit): Promise<string> {
    return this.tasks.applyEdit(document, edit);
  }

  close(): void {
    this.worker.terminate();
    this.elk.stop();
  }

  private async detailed(graph: Graph): Promise<Picture> {
    const layered = suitsLayers(graph) ? await this.layered(graph) : undefined;
    return layered ?? this.tasks.gridLayout(graph);
  }

  private async layered(graph: Graph): Promise<Picture | undefined> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), PATIENCE_MS)));
    const result = await Promise.race([this.elk.layOut(layeredTask(graph)).catch(() => undefined), late]);
    clearTimeout(timer);
    if (result) return layeredPicture(graph, result);
    this.elk.stop();
    return undefined;
  }
}
