// Which of TensorFlow.js's back ends a fit searches on. They reach the same fit, at different speeds.
export const backendChoices = ['auto', 'native', 'wasm'] as const;
export type BackendChoice = (typeof backendChoices)[number];

/** Why the native library was given up on. `reason` holds no path. */
export interface NativeFailure {
  reason: string;
  date: string;
}

export interface BackendSetting {
  choice: BackendChoice;
  nativeInstalled: boolean;
  /** While there is one, fits keep to WebAssembly. */
  nativeFailure: NativeFailure | null;
}
