import { ElMessageBox } from 'element-plus';

interface Wording {
  title: string;
  message: string;
  /** The verb on the button. */
  action: string;
}

/** For something that destroys. */
export function confirmAction({ title, message, action }: Wording): Promise<boolean> {
  return ElMessageBox.confirm(message, title, {
    confirmButtonText: action,
    confirmButtonType: 'danger',
  }).then(
    () => true,
    () => false,
  );
}

/** Null if the user backed out. `message` labels the field. */
export function askForText(
  { title, message, action }: Wording,
  value = '',
): Promise<string | null> {
  return ElMessageBox.prompt(message, title, {
    confirmButtonText: action,
    inputValue: value,
    inputValidator: (text) => Boolean(text?.trim()) || 'This cannot be empty.',
  }).then(
    (answer) => answer.value.trim(),
    () => null,
  );
}
