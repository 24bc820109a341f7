import { CircleAlert, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

import type { Refused } from '../api';

const ICONS = { info: Info, warn: TriangleAlert, bad: CircleAlert };

export function Notice({ tone, children }: { tone: keyof typeof ICONS; children: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
    </div>
  );
}

export function Notes({ tone, notes }: { tone: keyof typeof ICONS; notes: string[] | undefined }) {
  return notes?.map((note) => (
    <Notice key={note} tone={tone}>
      {note}
    </Notice>
  ));
}

/** A refusal with its details and the way out; nothing if there is none. */
export function RefusalNotice({ refusal }: { refusal: Refused | null | undefined }) {
  if (!refusal) return null;
  return (
    <Notice tone="bad">
      {refusal.message}
      {refusal.details.length > 0 && (
        <ul>
          {refusal.details.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      )}
      {refusal.hint && <p>{refusal.hint}</p>}
    </Notice>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What the screen needs. */
  needs: string;
  /** Buttons that get it. */
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, needs, children }: EmptyProps) {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <h2>{title}</h2>
      <p>{needs}</p>
      {children && <div className="row">{children}</div>}
    </div>
  );
}
