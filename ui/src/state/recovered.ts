/** Text that came back from the disk is never selected unasked, because the next key would wipe it. */

import { type Draft, useDrafts } from './drafts';

export const RECOVERED = 'Recovered: this was typed earlier, and is not stored yet.';

type Box = HTMLInputElement | HTMLTextAreaElement;

/** Each piece of text in some values. */
export function textsIn(values: unknown): string[] {
  if (typeof values === 'string') return values ? [values] : [];
  return typeof values === 'object' && values ? Object.values(values).flatMap(textsIn) : [];
}

const textsOf = ({ text, values }: Draft) => textsIn(values ?? text);

/** A checkbox and its like have no caret. */
const hasCaret = (element: unknown): element is Box =>
  (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) &&
  element.selectionStart !== null;

const putCaretAtEnd = (box: Box) => box.setSelectionRange(box.value.length, box.value.length);

/** Lets typing go on in the last box of the open dialog that holds some of a draft. Says whether there is one. */
export function resumeInDialog(draft: Draft): boolean {
  const boxes = [...document.querySelectorAll('dialog[open] :is(input, textarea)')].filter(hasCaret);
  const box = textsOf(draft)
    .flatMap((text) => boxes.filter(({ value }) => value === text))
    .at(-1);
  if (!box) return false;
  box.focus();
  putCaretAtEnd(box);
  return true;
}

/** Listens to `focusin`. Tab selects the text of the box that it reaches, just after that event. */
export function unselectRecovered({ target: box }: FocusEvent): void {
  if (!hasCaret(box) || box.readOnly) return;
  const waiting = Object.values(useDrafts.getState()).filter((draft) => draft.waiting);
  const own = waiting.filter(({ key, values }) => (box.dataset.draft ? key === box.dataset.draft : values));
  if (!own.flatMap(textsOf).includes(box.value)) return;
  setTimeout(() => {
    const isAllSelected = box.selectionStart === 0 && box.selectionEnd === box.value.length;
    if (isAllSelected && box === document.activeElement) putCaretAtEnd(box);
  });
}
