import { type ComponentProps, type KeyboardEvent, useLayoutEffect, useRef } from 'react';

import { call, type Field, type FieldType, type Kind, type RecordId } from '../../api';
import { Combobox } from '../../kit';

const PROMPTS: Partial<Record<FieldType, string>> = {
  day: 'Year-month-day',
  dating: 'c. 500 BC, late 2nd century…',
  yes_no: 'yes, no or unknown',
  terms: 'Separate with semicolons',
};
const COMPLETED: FieldType[] = ['term', 'terms', 'link', 'links', 'media', 'yes_no', 'dating'];
const LISTS: FieldType[] = ['terms', 'links', 'media'];

type Passed = Pick<
  ComponentProps<'input'>,
  'id' | 'readOnly' | 'aria-label' | 'aria-describedby' | 'placeholder'
>;

interface FieldBoxProps extends Passed {
  kind: Kind;
  site: RecordId | null;
  field: Field;
  value: string;
  onChange: (text: string) => void;
  onEnter?: () => void;
  onBlur?: () => void;
  onKeyDown?: (event: KeyboardEvent) => void;
}

/** The box for any type of field. All take text, so that a whole sheet can be typed. */
export function FieldBox({ kind, site, field, value, onChange, onEnter, onKeyDown, ...rest }: FieldBoxProps) {
  const shared = { value, placeholder: field.prompt || PROMPTS[field.type], dir: 'auto', ...rest };
  // A one-line box would silently drop the line breaks of an imported value.
  if (field.type === 'long_text' || value.includes('\n')) {
    return (
      <GrowingText {...shared} onChange={(event) => onChange(event.target.value)} onKeyDown={onKeyDown} />
    );
  }
  if (COMPLETED.includes(field.type)) {
    return (
      <Combobox
        {...shared}
        suggest={(text) => call('complete', { kind, field: field.key, text, site: site ?? undefined })}
        separator={LISTS.includes(field.type) ? ';' : undefined}
        eager={['term', 'terms', 'yes_no'].includes(field.type)}
        onChange={onChange}
        onEnter={onEnter}
        onKeyDown={onKeyDown}
      />
    );
  }
  return (
    <input
      {...shared}
      className="grow"
      spellCheck={false}
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={(event) => (event.key === 'Enter' && onEnter ? onEnter() : onKeyDown?.(event))}
    />
  );
}

function GrowingText(props: ComponentProps<'textarea'>) {
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (!box.current) return;
    box.current.style.height = 'auto';
    box.current.style.height = `${box.current.scrollHeight + 2}px`;
  }, [props.value]);
  return <textarea ref={box} className="grow" rows={2} {...props} />;
}
