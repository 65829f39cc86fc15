// All that the backend needs from whichever program it runs in.

export interface Host {
  startJobProcess: () => JobProcess;
  /** Holds the default workspace, and what is remembered between starts. */
  dataFolder: string;
  /** Whether the desktop app's window is in Chromium's sandbox. */
  sandboxed?: boolean;
}

/** What `utilityProcess` and `child_process` have in common. Messages are structured clones. */
export interface JobProcess {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** Called once, however the process ended, with the end of its standard error. */
  onExit(listener: (errorOutput: string) => void): void;
  kill(): void;
}
