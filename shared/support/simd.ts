// Loads a WebAssembly SIMD kernel. Each has a plain twin, which stands in where it cannot run.

const PAGE_BYTES = 2 ** 16;

export interface HasMemory {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
}

/** The core is typed for no host in particular, and a host may have WebAssembly switched off. */
interface Host<Exports> {
  WebAssembly: {
    Module: new (bytes: Uint8Array) => object;
    Instance: new (module: object) => { exports: Exports };
  };
}

/** Null where the processor or the host cannot run it. */
export function instantiate<Exports>(bytes: readonly number[]): Exports | null {
  try {
    const { Module, Instance } = (globalThis as unknown as Host<Exports>).WebAssembly;
    return new Instance(new Module(Uint8Array.from(bytes))).exports;
  } catch {
    return null;
  }
}

/** The kernel's memory, grown to at least so many bytes. */
export function bufferOf({ memory }: HasMemory, bytes: number): ArrayBuffer {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return memory.buffer;
}
