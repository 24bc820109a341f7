import '@fontsource-variable/inter/wght.css';
import './kit/theme.css';
import './kit/controls.css';
import './kit/layout.css';
import './kit/messages.css';
import './kit/dialogs.css';
import './kit/toasts.css';

import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';

import { queries } from './api';
import { ACTIONS } from './app/actions';
import { App } from './app/App';
import { registerActions } from './state/actions';

registerActions(ACTIONS);

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <QueryClientProvider client={queries}>
      <App />
    </QueryClientProvider>,
  );
}
