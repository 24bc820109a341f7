import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';

import { Refused } from '../api';
import { Button, IconButton } from './controls';
import { RefusalNotice } from './messages';

interface Toast {
  id: number;
  content: ReactNode;
  offer?: { label: string; run: () => void };
}

const SHOWN_FOR = 6000;
const MOST_SHOWN = 3;
const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));
let lastId = 0;

function dismiss(id: number) {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

function show(toast: Omit<Toast, 'id'>): number {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, { ...toast, id }].slice(-MOST_SHOWN) }));
  return id;
}

/** Says something in passing. */
export function tell(message: string, offer?: Toast['offer']): void {
  const id = show({ content: message, offer });
  setTimeout(() => dismiss(id), SHOWN_FOR);
}

/** Says something until it is dismissed, by the user or by the function that this gives. */
export function announce(message: string, offer?: Toast['offer']): () => void {
  const id = show({ content: message, offer });
  return () => dismiss(id);
}

/** Shows a refusal until it is dismissed. */
export function complain(thrown: unknown): void {
  const refusal = Refused.from(thrown);
  if (refusal.code === 'cancelled') tell(refusal.message);
  else show({ content: <RefusalNotice refusal={refusal} /> });
}

/** For event handlers: lets work run, and shows its notes or its refusal. */
export function attempt(work: Promise<unknown>): void {
  work.then((reply) => {
    const notes: unknown = typeof reply === 'object' && reply && 'notes' in reply ? reply.notes : [];
    if (Array.isArray(notes) && notes.length > 0) tell(notes.join(' '));
  }, complain);
}

/** An offer that was made for one project must not be taken up in another. */
export function withdrawOffers(): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter(({ offer }) => !offer) }));
}

export function Toasts({ children }: { children: ReactNode }) {
  const { toasts } = useToasts();
  return (
    <div className="toasts" role="log" aria-label="Messages">
      {toasts.map(({ id, content, offer }) => (
        <div key={id} className="toast">
          <div className="grow">{content}</div>
          {offer && (
            <Button
              onClick={() => {
                dismiss(id);
                offer.run();
              }}
            >
              {offer.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
      {children}
    </div>
  );
}
