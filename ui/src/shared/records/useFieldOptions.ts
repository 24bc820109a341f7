import { type Kind, useReply } from '../../api';
import type { Options } from '../../kit';

/** The fields that a picture can show. */
export function useFieldOptions(kind: Kind): Options<string> {
  const fields = useReply('fields', { kind }).data ?? [];
  const shown = fields.filter(({ type, hidden }) => !hidden && type !== 'media' && type !== 'location');
  return shown.map(({ key, label }) => [key, label]);
}
