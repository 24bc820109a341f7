import { type KeyboardEvent, useEffect } from 'react';
import { create } from 'zustand';

import { Refused, refreshed } from '../api';
import { complain } from '../kit';

/**
 * Text that was typed and is not stored yet. Drafts live here and not in their boxes, so that they
 * outlast a jump to another record, and so that a refused one is still there on coming back.
 */
export interface Draft {
  key: string;
  /** "Depth of context 1001", for messages. */
  place: string;
  text: string;
  /** What the box showed when the typing began; not known if that was itself still being stored. */
  was: string | undefined;
  store: (text: string, was?: string) => Promise<unknown>;
  /** Brings its box back into view. */
  reveal?: () => void;
  refusal?: Refused;
}

export const useDrafts = create<Record<string, Draft>>(() => ({}));

const underWay = new WeakMap<Draft, Promise<void>>();

function drop(key: string) {
  useDrafts.setState(
    (drafts) => Object.fromEntries(Object.entries(drafts).filter(([other]) => other !== key)),
    true,
  );
}

function isOnShow(key: string): boolean {
  return [...document.querySelectorAll<HTMLElement>('[data-draft]')].some((box) => box.dataset.draft === key);
}

async function send(draft: Draft) {
  const unchanged = () => useDrafts.getState()[draft.key] === draft;
  try {
    await draft.store(draft.text, draft.was);
    // The draft stands in for the value until the form has the new one.
    await refreshed('form');
    if (unchanged()) drop(draft.key);
  } catch (thrown) {
    if (unchanged()) useDrafts.setState({ [draft.key]: { ...draft, refusal: Refused.from(thrown) } });
    if (!isOnShow(draft.key) && !draft.refusal) complain(thrown);
  }
}

function storeDraft(key: string): Promise<void> {
  const draft = useDrafts.getState()[key];
  if (!draft) return Promise.resolve();
  const sending = underWay.get(draft) ?? send(draft);
  underWay.set(draft, sending);
  return sending;
}

/** Stores everything that was typed, and gives what was refused. */
export async function storeDrafts(): Promise<Draft[]> {
  // A refused draft is not sent again unasked: after an undo it might succeed by surprise.
  const fresh = Object.values(useDrafts.getState()).filter((draft) => !draft.refusal);
  await Promise.all(fresh.map((draft) => storeDraft(draft.key)));
  return Object.values(useDrafts.getState()).filter((draft) => draft.refusal);
}

/** Sends again what a full disk or a vanished drive refused, so that it is stored once they are back. */
export async function retryUnwritten(): Promise<void> {
  const unwritten = Object.values(useDrafts.getState()).filter((draft) => draft.refusal?.code === 'file');
  await Promise.all(unwritten.map((draft) => storeDraft(draft.key)));
}

export function discardDrafts(): void {
  useDrafts.setState({}, true);
}

/** Takes back what is being typed in the focused box; says whether there was anything. */
export function revertFocusedDraft(): boolean {
  const key = document.activeElement?.getAttribute('data-draft') ?? '';
  const draft = useDrafts.getState()[key];
  if (!draft || underWay.has(draft)) return false;
  drop(key);
  return true;
}

/** A box whose text is stored when it is left, or when it disappears. Spread `box` on it. */
export function useDraft(
  key: string,
  place: string,
  stored: string,
  store: Draft['store'],
  reveal?: () => void,
) {
  const draft = useDrafts((drafts) => drafts[key]);
  useEffect(
    () => () => {
      if (!useDrafts.getState()[key]?.refusal) void storeDraft(key);
    },
    [key],
  );
  function type(text: string) {
    const old = useDrafts.getState()[key];
    const was = old ? (underWay.has(old) ? undefined : old.was) : stored;
    if (text === stored && !(old && underWay.has(old))) drop(key);
    else useDrafts.setState({ [key]: { key, place, text, was, store, reveal } });
  }
  return {
    text: draft?.text ?? stored,
    typing: draft !== undefined,
    refusal: draft?.refusal,
    type,
    store: () => storeDraft(key),
    box: {
      'data-draft': key,
      'aria-invalid': draft?.refusal !== undefined,
      onBlur: () => void storeDraft(key),
      onKeyDown: (event: KeyboardEvent) => {
        if (event.key === 'Escape' && revertFocusedDraft()) event.preventDefault();
      },
    },
  };
}
