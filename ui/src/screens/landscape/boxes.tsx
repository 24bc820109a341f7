import { useState } from 'react';

import { Labelled } from '../../kit';

interface NumbersProps {
  label: string;
  values: number[];
  /** How many it takes, at least and at most. */
  count?: [number, number];
  placeholder?: string;
  hint?: string;
  onChange: (values: number[]) => void;
}

/** Numbers that count once they are entered, since a radius half typed could start a long analysis. */
export function Numbers({ label, values, count = [0, Infinity], placeholder, hint, onChange }: NumbersProps) {
  const [typed, setTyped] = useState<string>();
  const words = (typed ?? '').replaceAll('−', '-').split(/[\s,;]+/);
  const read = words.filter((word) => word !== '').map(Number);
  const isSound = read.every(Number.isFinite) && read.length >= count[0] && read.length <= count[1];
  const isWrong = typed !== undefined && !isSound;
  function enter() {
    if (typed === undefined || !isSound) return;
    onChange(read);
    setTyped(undefined);
  }
  return (
    <Labelled
      label={label}
      hint={isWrong && typed !== '' ? 'Type figures, with a point for decimals.' : hint}
    >
      <input
        inputMode="decimal"
        aria-invalid={isWrong}
        placeholder={placeholder}
        value={typed ?? values.join(', ')}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={enter}
        onKeyDown={(event) => event.key === 'Enter' && enter()}
      />
    </Labelled>
  );
}

export function Amount({
  value,
  onChange,
  ...rest
}: {
  label: string;
  value: number;
  onChange: (value: number) => void;
}) {
  return (
    <Numbers values={[value]} count={[1, 1]} onChange={([typed]) => onChange(typed ?? value)} {...rest} />
  );
}
