import type { Transport } from './protocol.ts';

/** What the native menus and the operating system can ask of the window. */
export type Command =
  | { name: 'show'; screen: 'data' | 'models' | 'optimize' | 'runs' | 'simulate' }
  | {
      name:
        | 'open-data'
        | 'new-workspace'
        | 'open-workspace'
        | 'save-workspace-copy'
        | 'help'
        | 'check-installation';
    }
  | { name: 'switch-workspace'; path: string };

/**
 * What the window needs from its host. The preload exposes one as `window.choicewright`; in a
 * browser the window makes its own over HTTP. `PickedFile` is the DOM's `File`.
 */
export interface Platform<PickedFile> {
  transport: Transport;
  /** Lets the backend read a file that the user picked or dropped. Gives its `fileId`. */
  acceptFile(file: PickedFile): Promise<string>;
  /** False if the user backed out. */
  saveFile(suggestedName: string, contents: Uint8Array): Promise<boolean>;
  /** Prints a self-contained page to a PDF file. Absent in a browser, which prints by itself. */
  savePdf?(suggestedName: string, html: string): Promise<boolean>;
  /** The native dialog; null if the user backed out. Absent in a browser, where the path is typed. */
  pickWorkspacePath?(purpose: 'open' | 'create'): Promise<string | null>;
  onCommand?(listener: (command: Command) => void): void;
}
