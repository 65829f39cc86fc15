import { app, BrowserWindow } from 'electron';
import { withReportAddress } from './scheme.ts';
import { confinedPage } from './security.ts';

const LETTER_COUNTRIES = ['US', 'CA', 'MX', 'PH'];

/** Prints in a hidden window that has no bridge, and whose page may run and fetch nothing. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const window = new BrowserWindow({ show: false, webPreferences: confinedPage });
  try {
    await withReportAddress(html, (address) => window.loadURL(address));
    return await window.webContents.printToPDF({
      pageSize: LETTER_COUNTRIES.includes(app.getLocaleCountryCode()) ? 'Letter' : 'A4',
      preferCSSPageSize: true,
      printBackground: true,
    });
  } finally {
    window.destroy();
  }
}
