import { download } from '../ui/download.ts';
import { csvFile } from './csv.ts';
import { svgFile, type Drawing } from './svg.ts';
import type { Table } from './table.ts';

export function saveCsv(name: string, table: Table): void {
  download(`${name}.csv`, csvFile(table), 'text/csv');
}

export function saveSvg(name: string, drawing: Drawing): void {
  download(`${name}.svg`, svgFile(drawing), 'image/svg+xml');
}
