/**
 * The order of a form's Tab stops. People fill in sheet after sheet without looking, so Tab visits only what every such
 * sheet has. Chips, pictures and the buttons of notices come and go, and are reached with F6 and the arrows.
 */

import type { KeyboardEvent } from 'react';

const STOPS = '[data-draft], button[data-stop], [data-stop] > button';
const ARROW_STEPS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

function focus(element: HTMLElement) {
  element.focus();
  if (element instanceof HTMLInputElement) element.select();
}

export function moveInForm(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget: form } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  // WebKitGTK has no name for Shift+Tab.
  const isTab = key === 'Tab' || event.code === 'Tab';
  const step =
    isTab || key === 'F6'
      ? event.shiftKey
        ? -1
        : 1
      : target instanceof HTMLButtonElement && ARROW_STEPS[key];
  if (!step) return;
  const all = [...form.querySelectorAll<HTMLElement>(':is(input, textarea, button):enabled')].filter(
    (element) => !element.closest('[hidden]'),
  );
  if (step < 0) all.reverse();
  const ahead = all.slice(all.findIndex((element) => element === target) + 1);
  const next = ahead.find((element) =>
    isTab ? element.matches(STOPS) : key !== 'F6' || !element.matches(STOPS),
  );
  if (next) {
    event.preventDefault();
    focus(next);
  } else if (isTab) {
    // From the form's last control, the browser goes on to whatever follows the form.
    ahead.at(-1)?.focus({ preventScroll: true });
  }
}

/** Moves on from the focused box, as Enter does on a form. */
export function focusNextBox(): void {
  const boxes = [...document.querySelectorAll<HTMLElement>('[data-draft]')];
  const at = boxes.findIndex((box) => box === document.activeElement);
  const next = boxes[at + 1];
  if (next) focus(next);
  else boxes[at]?.blur();
}
