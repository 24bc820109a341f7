import { History, type LucideIcon, Network, Rows3, Settings2, TriangleAlert } from 'lucide-react';
import type { ComponentType } from 'react';

import { HistoryScreen } from '../history/HistoryScreen';
import { MatrixScreen } from '../matrix/MatrixScreen';
import { ProblemsScreen } from '../problems/ProblemsScreen';
import { RecordsScreen } from '../records/RecordsScreen';
import { SetupScreen } from '../setup/SetupScreen';

export type ScreenId = 'records' | 'matrix' | 'print' | 'history' | 'import' | 'problems' | 'setup';

export interface Screen {
  id: ScreenId;
  label: string;
  icon: LucideIcon;
  View: ComponentType;
  /** Whether the selected record's form stands beside it. */
  form: 'always' | 'when selected' | 'never';
  /** Housekeeping sits at the foot of the rail. */
  foot?: true;
}

export const SCREENS: Screen[] = [
  { id: 'records', label: 'Records', icon: Rows3, View: RecordsScreen, form: 'always' },
  { id: 'matrix', label: 'Matrix', icon: Network, View: MatrixScreen, form: 'when selected' },
  { id: 'history', label: 'History', icon: History, View: HistoryScreen, form: 'when selected' },
  {
    id: 'problems',
    label: 'Problems',
    icon: TriangleAlert,
    View: ProblemsScreen,
    form: 'when selected',
    foot: true,
  },
  { id: 'setup', label: 'Set-up', icon: Settings2, View: SetupScreen, form: 'never', foot: true },
];
