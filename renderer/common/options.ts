export interface Option<Value = string> {
  value: Value;
  label: string;
}

export function optionsOf(names: readonly string[]): Option[] {
  return names.map((name) => ({ value: name, label: name }));
}

/** From a table of labels by value, in its order. */
export function labelledOptions<Value extends string>(
  labels: Record<Value, string>,
): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}
