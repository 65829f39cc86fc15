// A table of models as a file for a paper or a spreadsheet.
import { guarded } from '../../support/text.ts';
import { formatCsv } from '../export/csv.ts';
import { html, type Html } from '../report/html.ts';
import { layOut, sheetOfModels } from './layout.ts';
import type { ModelTable } from './table.ts';

/** By the file's extension. */
export const tableFormats = {
  html: { label: 'a web page, which Word opens', write: formatPage },
  tex: { label: 'LaTeX', write: formatLatex },
  md: { label: 'Markdown', write: formatMarkdown },
  csv: { label: 'CSV', write: (table: ModelTable) => formatCsv(sheetOfModels(table)) },
  xlsx: {
    label: 'an Excel workbook',
    write: async (table: ModelTable) =>
      (await import('../export/xlsx.ts')).formatXlsx([sheetOfModels(table)]),
  },
};

const NUMBER = /^-[\d.]+(e[-+]\d+)?\**$/;

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '[': '{[}',
  '*': '{*}',
  '→': '$\\to$',
  '²': '$^2$',
  ρ: '$\\rho$',
  λ: '$\\lambda$',
};

/** For the clipboard. A name that a spreadsheet would run as a formula is guarded. */
export function formatTabbed(table: ModelTable): string {
  const { head, estimates, fit, notes } = layOut(table);
  const rows = [...head, ...estimates, ...fit, ...notes.map((note) => [note])];
  return rows.map((row) => row.map((cell) => pasted(oneLine(cell))).join('\t')).join('\n');
}

/** With `isPasted`, names are guarded as in `formatTabbed`. */
export function formatHtml(table: ModelTable, isPasted = false): Html {
  const { head, estimates, fit, notes } = layOut(table);
  const group = (rows: string[][]): Html[] =>
    rows.map((row, at) => {
      const rule = at === 0 ? 'border-top:1px solid;' : '';
      const cells = row.map((cell, column) => {
        const style = `${rule}padding:1px 10px;text-align:${column === 0 ? 'left' : 'center'}`;
        return html`<td style="${style}">${isPasted ? pasted(cell) : cell}</td>`;
      });
      return html`<tr>
        ${cells}
      </tr>`;
    });
  const text = notes.join(' ');
  return html`<table style="border-collapse:collapse;border-bottom:1px solid">
      <thead>
        ${group(head)}
      </thead>
      <tbody>
        ${group(estimates)}${group(fit)}
      </tbody>
    </table>
    <p>${text}</p>`;
}

function formatPage(table: ModelTable): string {
  return html`<!doctype html><meta charset="utf-8" /><title>Models</title>${formatHtml(table)}`
    .source;
}

function formatLatex(table: ModelTable): string {
  const { head, estimates, fit, notes } = layOut(table);
  const escaped = (text: string): string =>
    NUMBER.test(text)
      ? `$-$${text.slice(1)}`
      : oneLine(text).replace(/[\\~^<>|[→²ρλ&%$#_{}]|^\*/g, (sign) => LATEX[sign] ?? `\\${sign}`);
  const lines = (rows: string[][]): string[] => [
    '\\hline',
    ...rows.map((row) => `${row.map(escaped).join(' & ')} \\\\`),
  ];
  return [
    `\\begin{tabular}{l${'c'.repeat(head[0].length - 1)}}`,
    ...[head, estimates, fit].flatMap(lines),
    '\\hline',
    '\\end{tabular}',
    '',
    `{\\footnotesize ${escaped(notes.join(' '))}}\n`,
  ].join('\n');
}

function formatMarkdown(table: ModelTable): string {
  const { head, estimates, fit, notes } = layOut(table);
  const escaped = (text: string): string => oneLine(text).replace(/[\\|*_`<&[\]]/g, '\\$&');
  const [titles, ...rows] = [...head, ...estimates, ...fit].map((row) => row.map(escaped));
  const rule = titles.map((_, column) => (column === 0 ? '---' : ':-:'));
  const lines = [titles, rule, ...rows].map((row) => `| ${row.join(' | ')} |`);
  return `${lines.join('\n')}\n\n${escaped(notes.join(' '))}\n`;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

function pasted(cell: string): string {
  return NUMBER.test(cell) ? cell : guarded(cell);
}
