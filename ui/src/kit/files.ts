import { chooseNewFile, formatFilters } from '../api';
import { tell } from './toasts';
import { fileName } from './words';

/** Asks where to write a file in one of some formats, and then says what was written. `write` gives notes to add. */
export async function exportFile(
  title: string,
  name: string,
  formats: string[],
  write: (path: string) => Promise<{ notes: string[] }>,
): Promise<void> {
  const path = await chooseNewFile(title, `${name}.${formats[0]}`, formatFilters(...formats));
  if (path) tell([`Wrote ${fileName(path)}.`, ...(await write(path)).notes].join(' '));
}
