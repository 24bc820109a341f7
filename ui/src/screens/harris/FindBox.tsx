import { useState } from 'react';

import type { MatrixMember } from '../../api';
import type { Chart } from './chart';

/** Enter goes to the best match, and then to each of the others in turn. */
export function FindBox({
  chart,
  found,
}: {
  chart: Chart | undefined;
  found: (member: MatrixMember) => void;
}) {
  const [text, setText] = useState('');
  const [turn, setTurn] = useState(0);
  const matches = chart?.find(text) ?? [];
  return (
    <form
      role="search"
      className="harris-find"
      onSubmit={(event) => {
        event.preventDefault();
        const match = matches[turn % matches.length];
        if (match) found(match);
        setTurn(turn + 1);
      }}
    >
      <input
        aria-label="Find a context in the matrix"
        placeholder="Find a number"
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setTurn(0);
        }}
      />
      <span className="soft small" role="status">
        {text.trim() &&
          (matches.length === 0
            ? 'None'
            : `${turn > 0 ? `${((turn - 1) % matches.length) + 1}/` : ''}${matches.length}`)}
      </span>
    </form>
  );
}
