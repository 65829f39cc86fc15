const CHARACTERS_KEPT = 8000;

/** The end of what a job process wrote to standard error, which tells why it crashed. */
export class ErrorOutput {
  text = '';

  constructor(stream: NodeJS.ReadableStream | null) {
    stream?.on('data', (chunk) => this.add(String(chunk)));
  }

  add(more: string): void {
    this.text = (this.text + more).slice(-CHARACTERS_KEPT);
  }
}
