import { act, cleanup, render, screen } from '@testing-library/react';
import user from '@testing-library/user-event';
import { afterEach, expect, test, vi } from 'vitest';

import { confirmed, Dialog, DialogOutlet } from './dialogs';

HTMLDialogElement.prototype.showModal = function () {
  this.open = true;
};
afterEach(cleanup);

test('Enter answers no to a question about deleting', async () => {
  render(<DialogOutlet />);
  const [answer] = await act(async () => [confirmed('Delete it?', 'It is in use.', 'Delete')]);
  await user.keyboard('{Enter}');
  expect(await answer).toBe(false);
});

test('Enter in a box does not press a destructive button, but a click does', async () => {
  const run = vi.fn();
  render(
    <Dialog title="Merge" action={{ label: 'Merge them', destructive: true, run }}>
      <input />
    </Dialog>,
  );
  await user.keyboard('fill{Enter}');
  expect(run).not.toHaveBeenCalled();
  await user.click(screen.getByText('Merge them'));
  expect(run).toHaveBeenCalledOnce();
});
