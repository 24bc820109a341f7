/** What differs between systems and between keyboards. */

export const IS_WINDOWS = navigator.userAgent.includes('Windows');
const IS_MAC = navigator.userAgent.includes('Macintosh');

/** What the shortcut keys are called on this computer. */
export const CTRL = IS_MAC ? 'Cmd' : 'Ctrl';
export const ALT = IS_MAC ? 'Option' : 'Alt';

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'keyCode' | 'ctrlKey' | 'metaKey' | 'shiftKey'>;

/**
 * The key that was pressed, as a shortcut names it: "z", "1", "+" or "PageUp". A Latin letter is itself, wherever the
 * keyboard has it. A letter of another script stands for the Latin one on the same key.
 */
export function keyOf({ key, code, keyCode, ctrlKey, metaKey, shiftKey }: KeyPress): string {
  if (/^[a-z\d]$/i.test(key)) return key.toLowerCase();
  if (/^[A-Z]\w+$/.test(key)) return key;
  // French and Czech keyboards have their digits on Shift, and one of those keys is the minus that zooms out.
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit && !shiftKey && (ctrlKey || metaKey || !'+-='.includes(key))) return digit;
  // Greek and Hebrew have punctuation on Q, but so has Dvorak. Only the system's own number for the key tells them apart.
  if (keyCode >= 65 && keyCode <= 90) return String.fromCharCode(keyCode).toLowerCase();
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  return letter && /^[\p{L}\p{M}]+$/u.test(key) && !/\p{Script=Latin}/u.test(key)
    ? letter.toLowerCase()
    : key;
}
