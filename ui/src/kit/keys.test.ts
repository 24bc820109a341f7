import { expect, test } from 'vitest';

import { keyOf } from './keys';

test.each([
  ['Russian', 'я', 'KeyZ', 0, true, 'z'],
  ['Greek', 'κ', 'KeyK', 0, true, 'k'],
  ['Greek, on its question mark', ';', 'KeyQ', 81, true, 'q'],
  ['Hebrew', 'מ', 'KeyN', 78, true, 'n'],
  ['Arabic', 'ق', 'KeyR', 0, false, 'r'],
  ['Arabic digits', '٢', 'Digit2', 0, true, '2'],
  ['QWERTZ', 'z', 'KeyY', 90, true, 'z'],
  ['AZERTY, whose A is not Q', 'a', 'KeyQ', 65, true, 'a'],
  ['AZERTY digits', 'é', 'Digit2', 50, true, '2'],
  ['AZERTY’s minus', '-', 'Digit6', 54, false, '-'],
  ['Dvorak, whose apostrophe is not Q', "'", 'KeyQ', 222, true, "'"],
  ['Bépo, whose É is not W', 'é', 'KeyW', 0, true, 'é'],
  ['Caps Lock', 'A', 'KeyA', 65, true, 'a'],
  ['a named key', 'PageUp', 'PageUp', 33, true, 'PageUp'],
])('%s', (_, key, code, keyCode, ctrlKey, expected) => {
  expect(keyOf({ key, code, keyCode, ctrlKey, metaKey: false, shiftKey: false })).toBe(expected);
});
