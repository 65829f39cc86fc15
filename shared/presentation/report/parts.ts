// The pieces that a report is made of.
import type { EChartsOption } from 'echarts';
import { range } from '../../support/numbers.ts';
import { drawSvg } from '../charts/svg.ts';
import { chartColors } from '../charts/theme.ts';
import type { Facts } from './facts.ts';
import { Html, html } from './html.ts';
import { style } from './style.ts';
import type { RunTable } from './tables.ts';

const WIDTH = 760;
/** Beside the first. A wider table goes on below, so that it fits the paper. */
const MOST_COLUMNS = 6;
const MOST_ROWS_KEPT_TOGETHER = 12;
export const colors = chartColors.light;

export function page(title: string, body: Html): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <title>${title}</title>
        ${style}
      </head>
      <body>
        <main>${body}</main>
      </body>
    </html>`.source;
}

export function section(title: string, ...parts: (Html | false)[]): Html {
  return html`<section>
    <h2>${title}</h2>
    ${parts}
  </section>`;
}

export function facts(list: Facts): Html {
  return html`<dl>
    ${list.map(
      ([label, value]) =>
        html`<dt>${label}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

export function chart(label: string, option: EChartsOption, height: number): Html {
  return html`<figure role="img" aria-label="${label}">
    ${new Html(drawSvg(option, WIDTH, height))}
  </figure>`;
}

export function table({ name, header, texts, numeric }: RunTable): Html | false {
  const classOf = (column: number): string => (numeric[column] ? 'number' : '');
  const part = (columns: number[]): Html => {
    const head = columns.map((at) => html`<th class="${classOf(at)}">${header[at]}</th>`);
    const cellsOf = (row: string[]): Html[] =>
      columns.map((at) => html`<td class="${classOf(at)}">${row[at]}</td>`);
    const rows = texts.map(
      (row) =>
        html`<tr>
          ${cellsOf(row)}
        </tr>`,
    );
    const shape = [columns.length > 5 && 'wide', rows.length <= MOST_ROWS_KEPT_TOGETHER && 'short'];
    return html`<table class="${shape.filter(Boolean).join(' ')}">
      <caption>
        ${name}
      </caption>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>`;
  };
  const parts = range(Math.ceil((header.length - 1) / MOST_COLUMNS)).map((index) =>
    part([0, ...range(header.length).splice(1 + index * MOST_COLUMNS, MOST_COLUMNS)]),
  );
  return texts.length > 0 && html`${parts}`;
}
