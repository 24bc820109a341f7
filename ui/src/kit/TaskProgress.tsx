import { useEffect, useState } from 'react';

import { call, type ProgressReport, useTasks } from '../api';
import { Button } from './controls';

const SHOWN_AFTER = 900;
const POLL = 250;

/** Appears by itself when a command takes long, and offers to cancel it. */
export function TaskProgress() {
  const oldest = useTasks(({ running }) => running[0]?.id);
  return oldest === undefined ? null : <Watch key={oldest} task={oldest} />;
}

function Watch({ task }: { task: number }) {
  const [report, setReport] = useState<ProgressReport & { secondsLeft?: number }>();
  useEffect(() => {
    let first: (ProgressReport & { at: number }) | undefined;
    let watching = true;
    async function poll() {
      const now = watching ? await call('task_progress', { task }) : null;
      if (!now) return;
      if (first?.stage !== now.stage) first = { ...now, at: Date.now() };
      const pace = (Date.now() - first.at) / 1000 / (now.done - first.done);
      setReport({ ...now, secondsLeft: pace * (now.total - now.done) });
      setTimeout(() => void poll(), POLL);
    }
    setTimeout(() => void poll(), SHOWN_AFTER);
    return () => void (watching = false);
  }, [task]);
  if (!report) return null;
  const { stage, done, total, secondsLeft = NaN } = report;
  return (
    <div className="toast" role="status">
      <span>{stage || 'Working'}…</span>
      <progress aria-label="Progress" {...(total > 0 && { value: done, max: total })} />
      {Number.isFinite(secondsLeft) && secondsLeft > 2 && (
        <span className="soft small">
          {secondsLeft > 90 ? `${Math.round(secondsLeft / 60)} min` : `${Math.round(secondsLeft)} s`} left
        </span>
      )}
      <Button onClick={() => void call('cancel_task', { task })}>Cancel</Button>
    </div>
  );
}
