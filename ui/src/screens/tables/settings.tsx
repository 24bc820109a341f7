import { type ReactNode, useState } from 'react';

import { type Chosen, type Options, Select } from '../../kit';

/** A control with its label beside it, so that a table's many settings fit a small screen. */
export function Setting({ label, children }: { label: string; children: ReactNode }) {
  return (
    <label className="setting">
      <span>{label}</span>
      {children}
    </label>
  );
}

/** A value that is not among the options, such as a field that no record has any more, is still shown. */
export function Pick<Value extends string>({
  label,
  options,
  ...rest
}: Chosen<Value> & { options: Options<Value> }) {
  const isKnown = options.some(([value]) => value === rest.value);
  return (
    <Setting label={label}>
      <Select
        aria-label={label}
        options={isKnown ? options : [[rest.value, rest.value], ...options]}
        {...rest}
      />
    </Setting>
  );
}

interface AmountProps extends Chosen<number | null> {
  /** What stands in the box while it is empty. */
  usual: string;
  min?: number;
  max?: number;
  whole?: boolean;
}

/** What is typed stays as it is typed, and counts once it is a number in range. */
export function AmountBox({ label, value, onChange, usual, min = 0, max = 1e9, whole }: AmountProps) {
  const [typed, setTyped] = useState<string>();
  const numberIn = (text: string) => Number(text.replace(',', '.'));
  const fits = (number: number) => number >= min && number <= max && (!whole || Number.isInteger(number));
  function type(text: string) {
    setTyped(text);
    if (text.trim() === '') onChange(null);
    else if (fits(numberIn(text))) onChange(numberIn(text));
  }
  return (
    <input
      aria-label={label}
      inputMode="decimal"
      placeholder={usual}
      aria-invalid={Boolean(typed?.trim()) && !fits(numberIn(typed ?? ''))}
      value={typed ?? value ?? ''}
      onChange={(event) => type(event.target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function Amount(props: AmountProps) {
  return (
    <Setting label={props.label}>
      <AmountBox {...props} />
    </Setting>
  );
}

export const NONE = ['', 'None'] as const;

export function toggled<T>(items: T[], item: T, on: boolean): T[] {
  return [...items.filter((other) => other !== item), ...(on ? [item] : [])];
}
