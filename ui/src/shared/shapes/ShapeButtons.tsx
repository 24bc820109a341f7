import { Shapes, Spline } from 'lucide-react';

import type { RecordId } from '../../api';
import { Button, openDialog } from '../../kit';
import { OutlineDialog } from './OutlineDialog';
import { SimilarShapes } from './SimilarShapes';

/** For the form of a record that has a picture. */
export function ShapeButtons({ record }: { record: RecordId }) {
  return (
    <div className="row">
      <Button icon={Shapes} onClick={() => openDialog(<SimilarShapes record={record} />)}>
        Find similar shapes
      </Button>
      <Button look="quiet" icon={Spline} onClick={() => openDialog(<OutlineDialog record={record} />)}>
        Outline…
      </Button>
    </div>
  );
}
