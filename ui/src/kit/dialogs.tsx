import { X } from 'lucide-react';
import { Component, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { create } from 'zustand';

import { Refused } from '../api';
import { Button, IconButton } from './controls';
import { Notice, RefusalNotice } from './messages';
import { TextBox } from './settings';
import { TaskProgress } from './TaskProgress';
import { complain } from './toasts';

interface DialogState {
  shown: ReactNode;
  key: number;
  /** Whether something was entered that the main button has yet to act on. */
  edited: boolean;
  cancelled: boolean;
  /** What it says above its boxes about where their text came from. */
  caution?: string;
}

const useDialog = create<DialogState>(() => ({ shown: null, key: 0, edited: false, cancelled: false }));

/** Shows a component that renders a `Dialog`, in place of any other. */
export function openDialog(shown: ReactNode): void {
  useDialog.setState(({ key }) => ({
    shown,
    key: key + 1,
    edited: false,
    cancelled: false,
    caution: undefined,
  }));
}

/** Puts a warning at the head of the open dialog. */
export function cautionInDialog(caution: string): void {
  useDialog.setState({ caution });
}

export function closeDialog(): void {
  useDialog.setState({ shown: null, edited: false });
}

export function isDialogOpen(): boolean {
  return useDialog.getState().shown !== null;
}

/** Whether the last dialog was closed without doing what it was for. */
export const wasDialogCancelled = () => useDialog.getState().cancelled;

export const useDialogEdited = () => useDialog(({ edited }) => edited);

export function DialogOutlet() {
  const { shown, key } = useDialog();
  return <ClosedOnFault key={key}>{shown}</ClosedOnFault>;
}

/** A fault in a dialog must not take the page down, least of all in one that opens by itself after a crash. */
class ClosedOnFault extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override componentDidCatch(thrown: unknown) {
    useDialog.setState({ cancelled: true });
    closeDialog();
    complain(thrown);
  }

  override render() {
    return <div>{!this.state.failed && this.props.children}</div>;
  }
}

interface DialogProps {
  title: string;
  size?: 'wide' | 'full';
  /** The main button. The dialog closes when `run` succeeds, and shows its refusal if it fails.
   * One that deletes or replaces something is `destructive`: it is not the default, and Enter does not press it. */
  action?: { label: string; disabled?: boolean; destructive?: boolean; run: () => unknown };
  /** More for the footer, before the buttons. */
  footer?: ReactNode;
  onClosed?: () => void;
  children: ReactNode;
}

export function Dialog({ title, size, action, footer, onClosed, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const caution = useDialog((state) => state.caution);
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<Refused>();
  useEffect(() => {
    const [dialog, before] = [element.current, document.activeElement];
    dialog?.showModal();
    const first = dialog?.querySelector('.dialog-body :is(input, select, textarea), [data-default]');
    if (first instanceof HTMLElement) first.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => {
      if (before instanceof HTMLElement && document.activeElement === document.body) before.focus();
    };
  }, []);

  const close = () => {
    closeDialog();
    onClosed?.();
  };
  const cancel = () => {
    useDialog.setState({ cancelled: true });
    close();
  };
  async function submit() {
    if (!action || action.disabled || busy) return;
    const { key } = useDialog.getState();
    setBusy(true);
    try {
      await action.run();
      if (useDialog.getState().key === key) close();
    } catch (thrown) {
      setRefusal(Refused.from(thrown));
    }
    setBusy(false);
  }
  return (
    <dialog ref={element} className={`dialog ${size ?? ''}`} aria-labelledby={heading} onClose={cancel}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          if (!action?.destructive) void submit();
        }}
        onInput={() => action && useDialog.setState({ edited: true })}
      >
        <header className="row">
          <h2 id={heading} className="grow clip">
            {title}
          </h2>
          <IconButton icon={X} label="Close" onClick={cancel} />
        </header>
        <div className="dialog-body stack">
          {caution && <Notice tone="warn">{caution}</Notice>}
          {children}
          <RefusalNotice refusal={refusal} />
          {busy && <TaskProgress />}
        </div>
        {(action ?? footer) && (
          <footer className="row">
            {footer}
            <Button data-default={action?.destructive || undefined} onClick={cancel}>
              {action ? 'Cancel' : 'Close'}
            </Button>
            {action && (
              <Button
                {...(action.destructive
                  ? { onClick: () => void submit() }
                  : { type: 'submit', look: 'primary', 'data-default': true })}
                disabled={action.disabled}
                aria-busy={busy}
              >
                {action.label}
              </Button>
            )}
          </footer>
        )}
      </form>
    </dialog>
  );
}

/** Asks before something is deleted or left behind; resolves to whether the user chose `action`. */
export function confirmed(title: string, body: ReactNode, action: string): Promise<boolean> {
  return new Promise((answer) =>
    openDialog(
      <Dialog
        title={title}
        action={{ label: action, destructive: true, run: () => answer(true) }}
        onClosed={() => answer(false)}
      >
        {body}
      </Dialog>,
    ),
  );
}

interface AskProps {
  title: string;
  label: string;
  action: string;
  initial?: string;
  hint?: string;
  run: (text: string) => unknown;
}

/** A dialog that asks for one line of text, such as a name. */
export function Ask({ title, label, action, initial = '', hint, run }: AskProps) {
  const [text, setText] = useState(initial);
  return (
    <Dialog title={title} action={{ label: action, disabled: !text.trim(), run: () => run(text.trim()) }}>
      <TextBox label={label} hint={hint} value={text} onChange={setText} />
    </Dialog>
  );
}
