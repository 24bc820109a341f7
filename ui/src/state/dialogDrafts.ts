/** Drafts of dialogs and panels, which a button stores, and the way back to any draft's box. */

import { type ComponentType, createElement, useEffect, useRef } from 'react';

import { cautionInDialog, isDialogOpen, openDialog, wasDialogCancelled } from '../kit';
import { discardDraft, type Draft, dropDraft, putDraft, type Target, useDrafts } from './drafts';
import { RECOVERED, resumeInDialog, textsIn } from './recovered';
import { revealField, select, showPage, showRecords } from './workspace';

const reopeners = new Map<string, (props: object) => void>();

export function revealDraft({ target }: Draft): void {
  if (target?.in === 'form') revealField(target.record, target.field);
  else if (target?.in === 'screen') showPage(target.screen, target.page);
  else if (target?.in === 'dialog') reopeners.get(target.dialog)?.(target.props);
  else if (target) {
    showRecords(target.kind);
    select(target.kind, target.ids);
  }
}

/** All the words in some values. */
export const wordsIn = (values: unknown) => textsIn(values).join(' · ');

function letWait(key: string) {
  const draft = useDrafts.getState()[key];
  if (draft && !draft.waiting) putDraft({ ...draft, waiting: true });
}

/**
 * As `useState` for a panel's boxes. What differs from `initial` is a draft. Once the panel is left it waits, until
 * something more is entered.
 */
export function usePanelDraft<Values extends object>(
  key: string,
  place: string,
  target: Target,
  initial: Values,
) {
  const draft = useDrafts((drafts) => drafts[key]);
  useEffect(() => () => letWait(key), [key]);
  function change(part: Partial<Values> | ((now: Values) => Partial<Values>)) {
    const old = useDrafts.getState()[key]?.values;
    const all = { ...old, ...(typeof part === 'function' ? part({ ...initial, ...old }) : part) };
    const differing = Object.entries(all).filter(
      ([name, value]) => JSON.stringify(value) !== JSON.stringify(initial[name as keyof Values]),
    );
    const values = Object.fromEntries(differing);
    if (differing.length === 0) dropDraft(key);
    else putDraft({ key, place, text: wordsIn(values), values, target });
  }
  return [{ ...initial, ...draft?.values }, change, draft?.waiting === true] as const;
}

/**
 * Makes the hook that holds a dialog's boxes, and lets the dialog be opened again after a crash; so its props must be
 * plain data. The draft ends when the dialog is done or cancelled, unless it `outlivesCancel`.
 */
export function dialogDraft<Props extends object>(
  dialog: string,
  View: ComponentType<Props>,
  { outlivesCancel = false } = {},
) {
  reopeners.set(dialog, (props) => openDialog(createElement(View, props as Props)));
  return function useDialogDraft<Values extends object>(
    props: Props,
    id: string,
    place: string,
    initial: Values,
  ) {
    const key = `${dialog}/${id}`;
    useEffect(
      () => () => {
        // Another dialog has taken its place, such as the question on quitting.
        if (isDialogOpen()) return;
        if (!wasDialogCancelled()) dropDraft(key);
        else if (!outlivesCancel) discardDraft(key, revealDraft);
      },
      [key],
    );
    const hasResumed = useRef(false);
    // It runs after every render, because a dialog may have to fetch its boxes first.
    useEffect(() => {
      const draft = useDrafts.getState()[key];
      if (!draft?.waiting || hasResumed.current) return;
      cautionInDialog(RECOVERED);
      hasResumed.current = resumeInDialog(draft);
    });
    return usePanelDraft(key, place, { in: 'dialog', dialog, props }, initial);
  };
}
