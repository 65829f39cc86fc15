import { decodeText } from '#shared/support/decode.ts';
import type { Sheet } from '#shared/presentation/export/sheet.ts';
import { formatCsv } from '#shared/presentation/export/csv.ts';
import { platform } from '../platform/index.ts';

/** Null if the user backed out. */
export function pickFile(accept = ''): Promise<File | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0] ?? null));
    input.addEventListener('cancel', () => resolve(null));
    input.click();
  });
}

/** Unlike `Blob.text`, this also reads what Excel and Notepad save in other encodings than UTF-8. */
export async function readText(file: Blob): Promise<string> {
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

/** `name` may be any text: what a file name cannot hold is taken out. */
export function saveFile(
  name: string,
  extension: string,
  contents: string | Uint8Array,
): Promise<boolean> {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  return platform.saveFile(fileName(name, extension), bytes);
}

export function fileName(name: string, extension: string): string {
  const stem = name.replace(/[<>:"/\\|?*\p{Cc}\s]+/gu, ' ').replace(/^[. ]+/, '');
  return `${stem.slice(0, 100).trim() || 'Untitled'}.${extension}`;
}

export async function saveSheet(sheet: Sheet, format: 'csv' | 'xlsx'): Promise<boolean> {
  if (format === 'csv') return saveFile(sheet.name, format, formatCsv(sheet));
  const { formatXlsx } = await import('#shared/presentation/export/xlsx.ts');
  return saveFile(sheet.name, format, await formatXlsx([sheet]));
}
