import { call, type MatrixMember, type MatrixSettings } from '../../api';
import { openRecord, select, useReadOnly, useWorkspace } from '../../state/workspace';
import { attempt, openDialog, tell } from '../../kit';
import type { Chart } from './chart';
import type { BoxActions } from './gestures';
import { RelateDialog } from './RelateDialog';
import { type ChangeSettings, collapsing } from './settings';

/** Turns what is done to boxes into selections and commands. */
export function useBoxActions(chart: Chart, settings: MatrixSettings, change: ChangeSettings): BoxActions {
  const { selection, selectedKind } = useWorkspace();
  const kindOf = (box: number) => (chart.isGroup(box) ? 'group' : 'context');
  /** Of equal contexts in one box, the selected one stands for it. */
  const memberOf = (box: number): MatrixMember | undefined =>
    chart.membersOf(box).find(({ id }) => selection.includes(id)) ?? chart.membersOf(box)[0];
  return {
    readOnly: useReadOnly(),
    selected: selection.length === 1 ? chart.member(selection[0])?.at : undefined,
    choose(box, adding) {
      if (box === undefined) return adding ? undefined : select(selectedKind, []);
      const ids = chart.membersOf(box).map(({ id }) => id);
      const others = selection.filter((id) => !ids.includes(id));
      if (adding && kindOf(box) === selectedKind)
        return select(selectedKind, others.length < selection.length ? others : [...others, ...ids]);
      // Choosing a shared box again goes on to its next context.
      const id = ids[(ids.indexOf(selection[0] ?? '') + 1) % ids.length];
      if (id) openRecord({ id, kind: kindOf(box) });
    },
    open(box) {
      const id = memberOf(box)?.id;
      if (id && chart.isGroup(box)) change(collapsing(settings, id, false));
      else if (id) openRecord({ id, kind: 'context' }, '');
    },
    relate(from, to) {
      const member = memberOf(from);
      if (chart.isGroup(from) || chart.isGroup(to ?? -1))
        tell('Relations are recorded between contexts. Expand the group first.');
      else if (member)
        openDialog(<RelateDialog site={settings.site} from={member} to={memberOf(to ?? -1)} />);
    },
    pin(box, at) {
      const id = memberOf(box)?.id;
      if (id) attempt(call('pin_box', { settings, id, at: at && [at.x, at.y] }));
    },
  };
}
