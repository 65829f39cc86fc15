import { chartColors } from '../charts/theme.ts';
import { Html } from './html.ts';

const { text, muted, line, accent } = chartColors.light;

export const style = new Html(`<style>
  body { max-width: 760px; margin: 40px auto; padding: 0 16px; background: white; color: ${text};
    font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
  h1 { margin: 0; font-size: 24px; }
  h2 { margin: 32px 0 8px; border-bottom: 1px solid ${line}; font-size: 16px; break-after: avoid; }
  .muted, dt, th, caption { color: ${muted}; }
  .answer { margin: 20px 0; padding: 1px 16px; border-left: 4px solid ${accent}; }
  .lead { font-size: 18px; font-weight: 600; }
  .notes, pre { white-space: pre-wrap; }
  pre { padding: 12px; border: 1px solid ${line}; font-size: 12px; }
  dl { display: grid; grid-template-columns: 120px 1fr; gap: 4px 16px; }
  dd, figure { margin: 0; }
  svg { width: 100%; height: auto; }
  table { width: 100%; margin: 12px 0; border-collapse: collapse; font-size: 0.93em; }
  caption { text-align: left; font-weight: 600; break-after: avoid; }
  th, td { padding: 4px 8px; border-bottom: 1px solid ${line}; text-align: left; }
  th { min-width: 5em; font-weight: 500; vertical-align: bottom; }
  /* Long names in a wide table's head must not squeeze the names of its rows. */
  td:first-child { min-width: 170px; }
  .wide { font-size: 0.8em; }
  .wide th, .wide td { padding-inline: 4px; }
  .number { text-align: right; font-variant-numeric: tabular-nums; }
  td.number { white-space: nowrap; }
  figure, thead, tr, dl, li, pre, .short { break-inside: avoid; }
  @page { margin: 18mm; }
  @media print { body { margin: 0; padding: 0; font-size: 12px; } }
</style>`);
