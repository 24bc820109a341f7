/** Labelled controls for a figure's settings. */

import { Labelled, type Options, Select } from './controls';

/** Replaces some of the settings. */
export type Change<T> = (change: Partial<T>) => void;

export interface Chosen<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

export function Choice<Value extends string>({
  label,
  ...rest
}: Chosen<Value> & { options: Options<Value> }) {
  return (
    <Labelled label={label}>
      <Select {...rest} />
    </Labelled>
  );
}

export function TextBox({
  label,
  value,
  onChange,
  hint,
  rows,
}: Chosen<string> & { hint?: string; rows?: number }) {
  const Box = rows ? 'textarea' : 'input';
  return (
    <Labelled label={label} hint={hint}>
      <Box dir="auto" rows={rows} value={value} onChange={(event) => onChange(event.target.value)} />
    </Labelled>
  );
}

export function Slider({ label, value, onChange, min, max }: Chosen<number> & { min: number; max: number }) {
  return (
    <Labelled label={label}>
      <input
        type="range"
        {...{ min, max, value }}
        step={0.02}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </Labelled>
  );
}
