import type { RecordRef } from '../api';
import { Dialog } from '../kit';

export function LocationDialog(props: {
  record: RecordRef;
  text: string;
  onDrawn?: (text: string) => Promise<void>;
}) {
  return <Dialog title={props.record.number}>{props.text}</Dialog>;
}
