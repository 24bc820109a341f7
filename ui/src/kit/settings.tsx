/** Labelled controls for dialogs and for a figure's settings. */

import type { ComponentProps } from 'react';

import { Labelled, type Options, Select } from './controls';

/** Replaces some of the settings. */
export type Change<T> = (change: Partial<T>) => void;

export interface Chosen<Value> {
  label: string;
  hint?: string;
  value: Value;
  onChange: (value: Value) => void;
}

/** The props that let a control show and change one of some settings. */
export function bind<T, Key extends keyof T>(
  settings: T,
  change: (part: NoInfer<Pick<T, Key>>) => void,
  key: Key,
) {
  return { value: settings[key], onChange: (value: T[Key]) => change({ [key]: value } as Pick<T, Key>) };
}

export function Choice<Value extends string>({
  label,
  hint,
  ...rest
}: Chosen<Value> & { options: Options<Value>; disabled?: boolean }) {
  return (
    <Labelled label={label} hint={hint}>
      <Select {...rest} />
    </Labelled>
  );
}

type TextBoxProps = Chosen<string> & Pick<ComponentProps<'textarea'>, 'rows' | 'placeholder' | 'spellCheck'>;

export function TextBox({ label, hint, onChange, ...rest }: TextBoxProps) {
  const Box = rest.rows ? 'textarea' : 'input';
  return (
    <Labelled label={label} hint={hint}>
      <Box dir="auto" onChange={(event) => onChange(event.target.value)} {...rest} />
    </Labelled>
  );
}

type SliderProps = Chosen<number> & { min: number; max: number; step?: number; disabled?: boolean };

export function Slider({ label, hint, onChange, ...rest }: SliderProps) {
  return (
    <Labelled label={label} hint={hint}>
      <input type="range" step={0.02} onChange={(event) => onChange(event.target.valueAsNumber)} {...rest} />
    </Labelled>
  );
}
