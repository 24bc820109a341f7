import { cleanup, render, screen } from '@testing-library/react';
import user from '@testing-library/user-event';
import { useState } from 'react';
import { afterEach, expect, test } from 'vitest';

import { Combobox } from './Combobox';

Element.prototype.scrollIntoView = () => undefined;
afterEach(cleanup);

function Box({ choices, ...rest }: { choices: string[]; eager?: boolean; separator?: string }) {
  const [value, setValue] = useState('');
  const suggest = async (typed: string) =>
    choices
      .filter((text) => text.toLowerCase().startsWith(typed.toLowerCase()))
      .map((text) => ({ text, detail: '', depth: 0 }));
  return <Combobox value={value} onChange={setValue} suggest={suggest} onEnter={() => undefined} {...rest} />;
}

test.each([
  ['a term is completed by Enter', { choices: ['deposit'], eager: true }, 'dep{Enter}', 'deposit'],
  ['and by Tab', { choices: ['layer'], eager: true }, 'lay{Tab}', 'layer'],
  ['Esc keeps what was typed', { choices: ['sandy clay'], eager: true }, 'sand{Escape}{Tab}', 'sand'],
  ['a whole term stays', { choices: ['sandy clay', 'sand'], eager: true }, 'sand{Tab}', 'sand'],
  ['it takes the capitals of the list', { choices: ['fill'], eager: true }, 'Fill{Tab}', 'fill'],
  ['a number is never completed unasked', { choices: ['1001'] }, '10{Enter}', '10'],
  ['nor is a code', { choices: ['T12'], eager: true }, 'T1{Tab}', 'T1'],
  ['nor a letter that a code begins with', { choices: ['Area A2'], eager: true }, 'Area A{Enter}', 'Area A'],
  ['nor a Roman numeral', { choices: ['VII'], eager: true }, 'VI{Tab}', 'VI'],
  ['but a word before a figure is', { choices: ['Dressel 20'], eager: true }, 'Dre{Tab}', 'Dressel 20'],
  ['an arrow key picks a code', { choices: ['T12'], eager: true }, 'T1{ArrowDown}{Tab}', 'T12'],
  ['an arrow key picks one', { choices: ['1001', '1002'] }, '10{ArrowDown}{ArrowDown}{Tab}', '1002'],
  [
    'only a list’s last item is completed',
    { choices: ['trowel'], eager: true, separator: ';' },
    'pick;tr{Enter}',
    'pick; trowel',
  ],
])('%s', async (_, props, keys, expected) => {
  render(<Box {...props} />);
  await user.type(screen.getByRole('combobox'), keys);
  expect(screen.getByRole<HTMLInputElement>('combobox').value).toBe(expected);
});
