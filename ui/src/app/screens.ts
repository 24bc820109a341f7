import {
  ChartNoAxesColumn,
  FileInput,
  GitMerge,
  History,
  type LucideIcon,
  Mountain,
  Network,
  Printer,
  Rows3,
  Settings2,
  Telescope,
  TriangleAlert,
  Warehouse,
} from 'lucide-react';
import type { ComponentType } from 'react';

import { ExploreScreen } from '../explore/ExploreScreen';
import { HistoryScreen } from '../history/HistoryScreen';
import { ImportScreen } from '../import/ImportScreen';
import { LandscapeScreen } from '../landscape/LandscapeScreen';
import { MatrixScreen } from '../matrix/MatrixScreen';
import { MergeScreen } from '../merge/MergeScreen';
import { CollectionScreen } from '../museum/CollectionScreen';
import { PrintScreen } from '../print/PrintScreen';
import { ProblemsScreen } from '../problems/ProblemsScreen';
import { RecordsScreen } from '../records/RecordsScreen';
import { SetupScreen } from '../setup/SetupScreen';
import { TablesScreen } from '../tables/TablesScreen';

export type ScreenId =
  | 'records'
  | 'matrix'
  | 'explore'
  | 'tables'
  | 'landscape'
  | 'collection'
  | 'print'
  | 'history'
  | 'import'
  | 'merge'
  | 'problems'
  | 'setup';

export interface Screen {
  id: ScreenId;
  label: string;
  icon: LucideIcon;
  View: ComponentType;
  /** Whether the selected record's form stands beside it. */
  form: 'when selected' | 'when one is selected' | 'never';
  /** Housekeeping sits at the foot of the rail. */
  foot?: true;
}

export const SCREENS: Screen[] = [
  { id: 'records', label: 'Records', icon: Rows3, View: RecordsScreen, form: 'when selected' },
  { id: 'matrix', label: 'Matrix', icon: Network, View: MatrixScreen, form: 'when selected' },
  { id: 'explore', label: 'Explore', icon: Telescope, View: ExploreScreen, form: 'when one is selected' },
  {
    id: 'tables',
    label: 'Tables',
    icon: ChartNoAxesColumn,
    View: TablesScreen,
    form: 'when one is selected',
  },
  {
    id: 'landscape',
    label: 'Landscape',
    icon: Mountain,
    View: LandscapeScreen,
    form: 'when one is selected',
  },
  { id: 'collection', label: 'Collection', icon: Warehouse, View: CollectionScreen, form: 'when selected' },
  { id: 'print', label: 'Print', icon: Printer, View: PrintScreen, form: 'never' },
  { id: 'history', label: 'History', icon: History, View: HistoryScreen, form: 'when selected' },
  { id: 'import', label: 'Import', icon: FileInput, View: ImportScreen, form: 'never', foot: true },
  {
    id: 'merge',
    label: 'Copies',
    icon: GitMerge,
    View: MergeScreen,
    form: 'when one is selected',
    foot: true,
  },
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
