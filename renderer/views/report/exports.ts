import { csvFile } from '../../export/csv.ts';
import { svgFile, type Drawing } from '../../export/svg.ts';
import type { Table } from '../../export/table.ts';
import { download } from '../../ui/download.ts';
import { htmlReport, type Subject } from './html-report.ts';

export function saveCsv(name: string, table: Table): void {
  download(`${name}.csv`, csvFile(table), 'text/csv');
}

export function saveSvg(name: string, drawing: Drawing): void {
  download(`${name}.svg`, svgFile(drawing), 'image/svg+xml');
}

export function saveHtml(subject: Subject): void {
  download(`${subject.name}.report.html`, htmlReport(subject), 'text/html');
}
