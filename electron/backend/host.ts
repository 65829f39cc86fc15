// All that the backend needs from whichever program it runs in.

export interface Host {
  startJobProcess: () => JobProcess;
  /** Holds the default workspace and the list of recent ones. */
  dataFolder: string;
}

/** What `utilityProcess` and `child_process` have in common. Messages are structured clones. */
export interface JobProcess {
  send(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** Called once, however the process ended, with the end of its standard error. */
  onExit(listener: (errorOutput: string) => void): void;
  kill(): void;
}
