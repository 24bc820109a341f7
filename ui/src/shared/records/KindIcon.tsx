import {
  Amphora,
  Boxes,
  CalendarDays,
  Castle,
  FileText,
  FlaskConical,
  Gem,
  Hourglass,
  Image,
  Landmark,
  Layers,
  type LucideIcon,
  Map,
  Shovel,
} from 'lucide-react';

import type { Kind } from '../../api';

export const KIND_ICONS: Partial<Record<Kind, LucideIcon>> = {
  site: Shovel,
  context: Layers,
  group: Boxes,
  find: Gem,
  sample: FlaskConical,
  object: Amphora,
  institution: Landmark,
  heritage: Castle,
  place: Map,
  period: Hourglass,
  event: CalendarDays,
  media: Image,
};

export const iconOf = (kind: Kind): LucideIcon => KIND_ICONS[kind] ?? FileText;

export function KindIcon({ kind }: { kind: Kind }) {
  const Icon = KIND_ICONS[kind] ?? FileText;
  return <Icon aria-hidden className="soft" />;
}
