import { type KeyboardEvent, useEffect } from 'react';
import { create } from 'zustand';

import { type Kind, type RecordId, type RecordRef, Refused, refreshed } from '../api';
import { announce, complain, tell } from '../kit';
import type { ScreenId } from './workspace';

/** Where a draft's box is. This is saved with the draft, so it is plain data. */
export type Target =
  | { in: 'form'; record: RecordRef; field: string }
  | { in: 'selection'; kind: Kind; ids: RecordId[] }
  | { in: 'screen'; screen: ScreenId; page: string }
  | { in: 'dialog'; dialog: string; props: object };

/**
 * Text that was typed and is not stored yet. Drafts live here and not in their boxes, so that they
 * outlast a jump to another record, and so that `draftFile` can keep them all on the disk.
 */
export interface Draft {
  key: string;
  /** "Depth of context 1001", for messages. */
  place: string;
  text: string;
  target?: Target;
  /** What the box showed when the typing began; not known if that was itself still being stored. */
  was?: string;
  /** All that was entered in a dialog or a panel. */
  values?: object;
  /** Without this, only a button stores it. */
  store?: (text: string, was?: string) => Promise<unknown>;
  /** It came back from the disk, or its panel was left. It may be half a number, so it waits for the user. */
  waiting?: boolean;
  refusal?: Refused;
}

export const useDrafts = create<Record<string, Draft>>(() => ({}));

/** More typing than this is worth an offer to put it back. */
const WORTH_AN_OFFER = 12;
/** For more than this, the offer stays until it is dismissed. */
const WORTH_WAITING = 80;

const underWay = new WeakMap<Draft, Promise<void>>();

export const needsAttention = (draft: Draft) => draft.refusal !== undefined || draft.waiting === true;

export function putDraft(draft: Draft): void {
  useDrafts.setState({ [draft.key]: draft });
}

export function dropDraft(key: string): void {
  if (!(key in useDrafts.getState())) return;
  useDrafts.setState(
    (drafts) => Object.fromEntries(Object.entries(drafts).filter(([other]) => other !== key)),
    true,
  );
}

/** Drops a draft at the user's word, which may have been a stray Esc. `show` brings its box back into view. */
export function discardDraft(key: string, show?: (draft: Draft) => void): void {
  const draft = useDrafts.getState()[key];
  dropDraft(key);
  if (!draft || draft.text.length <= WORTH_AN_OFFER) return;
  const run = () => {
    putDraft({ ...draft, store: undefined, refusal: undefined, waiting: true });
    show?.(draft);
  };
  const say = draft.text.length > WORTH_WAITING ? announce : tell;
  say(`Discarded what was typed: ${draft.place}.`, { label: 'Put it back', run });
}

function isOnShow(key: string): boolean {
  return [...document.querySelectorAll<HTMLElement>('[data-draft]')].some((box) => box.dataset.draft === key);
}

async function send(draft: Draft) {
  const unchanged = () => useDrafts.getState()[draft.key] === draft;
  try {
    await draft.store?.(draft.text, draft.was);
    // The draft stands in for the value until the form has the new one.
    await refreshed('form');
    if (unchanged()) dropDraft(draft.key);
  } catch (thrown) {
    if (unchanged()) putDraft({ ...draft, refusal: Refused.from(thrown) });
    if (!isOnShow(draft.key) && !draft.refusal) complain(thrown);
  }
}

export function storeDraft(key: string): Promise<void> {
  const draft = useDrafts.getState()[key];
  if (!draft?.store) return Promise.resolve();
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

/** Takes back what is being typed in the focused box; says whether there was anything. */
export function revertFocusedDraft(): boolean {
  const key = document.activeElement?.getAttribute('data-draft') ?? '';
  const draft = useDrafts.getState()[key];
  if (!draft || underWay.has(draft)) return false;
  discardDraft(key);
  return true;
}

/** Stores a draft when its box disappears. */
export function useStoredOnLeaving(key: string): void {
  useEffect(
    () => () => {
      if (!useDrafts.getState()[key]?.refusal) void storeDraft(key);
    },
    [key],
  );
}

export type BoxDraft = ReturnType<typeof useDraft>;

/** A box whose text is stored when it is left, or when it disappears. Spread `box` on it. */
export function useDraft(
  key: string,
  place: string,
  stored: string,
  store: NonNullable<Draft['store']>,
  target: Target,
) {
  const draft = useDrafts((drafts) => drafts[key]);
  useStoredOnLeaving(key);
  // The window may have ended between storing a text and forgetting its draft.
  const isStale = draft?.waiting === true && draft.text === stored;
  useEffect(() => (isStale ? dropDraft(key) : undefined), [isStale, key]);

  function type(text: string) {
    const old = useDrafts.getState()[key];
    const was = old ? (underWay.has(old) ? undefined : old.was) : stored;
    if (text === stored && !(old && underWay.has(old))) dropDraft(key);
    else putDraft({ key, place, text, was, store, target });
  }
  /** Lets a draft that waits be stored like any other. */
  function accept() {
    const now = useDrafts.getState()[key];
    if (now?.waiting) type(now.text);
  }
  return {
    text: draft?.text ?? stored,
    typing: draft !== undefined,
    waiting: draft?.waiting === true,
    /** What the box would show without the draft, if that has changed since the typing began. */
    changedTo: draft?.waiting && draft.was !== stored ? stored : undefined,
    refusal: draft?.refusal,
    type,
    store: () => {
      accept();
      return storeDraft(key);
    },
    discard: () => discardDraft(key),
    box: {
      'data-draft': key,
      'aria-invalid': draft?.refusal !== undefined,
      onBlur: () => void storeDraft(key),
      onKeyDownCapture: (event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>) => {
        if ((event.key === 'Enter' || event.key === 'Tab') && !event.currentTarget.readOnly) accept();
      },
      onKeyDown: (event: KeyboardEvent) => {
        if (event.key === 'Escape' && revertFocusedDraft()) event.preventDefault();
      },
    },
  };
}
