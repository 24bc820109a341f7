import { create } from 'zustand';

import { showScreen } from './workspace';

export const PANELS = [
  ['view', 'View'],
  ['groups', 'Groups'],
  ['checks', 'Checks'],
] as const;

type Panel = (typeof PANELS)[number][0] | undefined;

/** The side panel that is open, if any. */
export const usePanel = create<{ panel: Panel }>(() => ({ panel: 'view' }));

export function setPanel(panel: Panel): void {
  usePanel.setState({ panel });
}

/** Goes to where loops are shown and mended. */
export function showHarrisChecks(): void {
  setPanel('checks');
  showScreen('matrix');
}
