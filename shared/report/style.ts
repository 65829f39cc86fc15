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
  table { width: 100%; margin: 12px 0; border-collapse: collapse; font-size: 13px; }
  caption { text-align: left; font-weight: 600; }
  th, td { padding: 4px 8px; border-bottom: 1px solid ${line}; text-align: left; }
  th { font-weight: 500; }
  .number { text-align: right; font-variant-numeric: tabular-nums; }
  td.number { white-space: nowrap; }
  figure, tr, dl, li, pre { break-inside: avoid; }
  @page { margin: 18mm; }
  @media print { body { margin: 0; padding: 0; } }
</style>`);
