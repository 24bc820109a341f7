import { useEffect } from 'react';

import { type Backup, call, queries, Refused, useReply } from '../../api';
import { complain } from '../../kit';

/** Late enough not to slow the opening, in milliseconds. */
const FIRST_LOOK = 8_000;
const LOOK_EVERY = 300_000;

export function useBackups(): Backup[] | undefined {
  return useReply('list_backups', {}).data;
}

export function refreshBackups(): Promise<void> {
  return queries.invalidateQueries({ queryKey: ['list_backups'] });
}

/** Keeps asking whether a backup is due. A failure is told once, until one succeeds. */
export function useAutomaticBackups(): void {
  useEffect(() => {
    let failing = false;
    const look = () =>
      call('back_up_if_due', {}).then(
        () => {
          failing = false;
          return refreshBackups();
        },
        (thrown: unknown) => {
          const { code, message, hint } = Refused.from(thrown);
          if (!failing) complain({ code, message: 'The hourly backup failed.', details: [message], hint });
          failing = true;
        },
      );
    const first = setTimeout(() => void look(), FIRST_LOOK);
    const later = setInterval(() => void look(), LOOK_EVERY);
    return () => {
      clearTimeout(first);
      clearInterval(later);
    };
  }, []);
}
