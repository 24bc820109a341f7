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

import { CollectionScreen } from '../screens/collection/CollectionScreen';
import { ExploreScreen } from '../screens/explore/ExploreScreen';
import { HarrisScreen } from '../screens/harris/HarrisScreen';
import { HistoryScreen } from '../screens/history/HistoryScreen';
import { ImportScreen } from '../screens/import/ImportScreen';
import { LandscapeScreen } from '../screens/landscape/LandscapeScreen';
import { MergeScreen } from '../screens/merge/MergeScreen';
import { PrintScreen } from '../screens/print/PrintScreen';
import { ProblemsScreen } from '../screens/problems/ProblemsScreen';
import { RecordsScreen } from '../screens/records/RecordsScreen';
import { SetupScreen } from '../screens/setup/SetupScreen';
import { TablesScreen } from '../screens/tables/TablesScreen';
import type { ScreenId } from '../state/workspace';

export interface Screen {
  id: ScreenId;
  label: string;
  icon: LucideIcon;
  View: ComponentType;
  /** Housekeeping sits at the foot of the rail. */
  foot?: true;
}

export const SCREENS: Screen[] = [
  { id: 'records', label: 'Records', icon: Rows3, View: RecordsScreen },
  { id: 'matrix', label: 'Matrix', icon: Network, View: HarrisScreen },
  { id: 'explore', label: 'Explore', icon: Telescope, View: ExploreScreen },
  { id: 'tables', label: 'Tables', icon: ChartNoAxesColumn, View: TablesScreen },
  { id: 'landscape', label: 'Landscape', icon: Mountain, View: LandscapeScreen },
  { id: 'collection', label: 'Collection', icon: Warehouse, View: CollectionScreen },
  { id: 'print', label: 'Print', icon: Printer, View: PrintScreen },
  { id: 'history', label: 'History', icon: History, View: HistoryScreen },
  { id: 'import', label: 'Import', icon: FileInput, View: ImportScreen, foot: true },
  { id: 'merge', label: 'Copies', icon: GitMerge, View: MergeScreen, foot: true },
  { id: 'problems', label: 'Problems', icon: TriangleAlert, View: ProblemsScreen, foot: true },
  { id: 'setup', label: 'Set-up', icon: Settings2, View: SetupScreen, foot: true },
];
