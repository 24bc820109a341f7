import { type Query, type TimeBlock, useReply } from '../../api';
import { type Size, toPixel, UNMOVED, useCamera } from '../../figure/camera';
import { formatNumber, RefusalNotice } from '../../kit';
import { type Mask, type Placed, selectedIn } from './linking';
import { type Linked, Pane } from './Pane';

const [TOP, AXIS, UNDATED_WIDTH, LABEL_ROOM] = [38, 22, 76, 74];

type Box = [left: number, top: number, right: number, bottom: number];

export function useTimeline(query: Query, size: Size) {
  const { view, camera } = useCamera(size, UNMOVED, { snaps: true });
  const reply = useReply('explore_timeline', { query });
  const { data } = reply;
  const [left, floor] = [data?.undated.length ? UNDATED_WIDTH : 0, size.height - AXIS];
  const point = (x: number, y: number) =>
    toPixel(view, [left + x * (size.width - left), TOP + y * (floor - TOP)]);
  const blocks = (data?.blocks ?? []).map((block) => {
    const [a, b, c, d] = block.area;
    return { ...block, box: [...point(a, b), ...point(c, d)] as Box };
  });
  if (data?.undated.length) {
    const height = Math.max(Math.min(data.undated.length * data.unit, 1) * (floor - TOP), 3);
    const box: Box = [12, floor - height, UNDATED_WIDTH - 12, floor];
    blocks.push({
      box,
      area: box,
      name: 'Undated',
      open: [false, false],
      circa: false,
      members: data.undated,
    });
  }
  // A block stands at the middle of its part in view.
  const middle = (from: number, to: number, end: number) =>
    to < 0 || from > end ? (from + to) / 2 : (Math.max(from, 0) + Math.min(to, end)) / 2;
  const placed: Placed[] = blocks.map(({ box: [a, b, c, d], members }) => ({
    at: [middle(a, c, size.width), middle(b, d, size.height)],
    members,
  }));
  return { reply, blocks, left, along: (x: number) => point(x, 0)[0], pane: { size, placed, view, camera } };
}

function Block({ block, index, mask }: { block: TimeBlock & { box: Box }; index: number; mask: Mask }) {
  const {
    box: [left, top, right, bottom],
    open,
    circa,
    name,
    members,
  } = block;
  const [selected, height, middle] = [selectedIn(members, mask), bottom - top, (top + bottom) / 2];
  const [from, to] = [open[0] ? (left + right) / 2 : left, open[1] ? (left + right) / 2 : right];
  const outline = `M${from} ${top}H${to}L${right} ${middle}L${to} ${bottom}H${from}L${left} ${middle}z`;
  const lit = Math.max((height * selected) / members.length, 1.2);
  return (
    <g
      className={`block ${circa ? 'circa' : ''} ${name === 'Undated' ? 'unknown' : ''}`}
      data-mark={index}
      data-selected={selected}
    >
      <title>{`${name}: ${selected > 0 ? `${formatNumber(selected)} of ` : ''}${formatNumber(members.length)}`}</title>
      <path d={outline} strokeWidth={Math.min(height / 6, 0.8)} />
      {selected > 0 && <rect x={from} y={bottom - lit} width={to - from} height={lit} />}
      {height > 13 && to - from > 30 && (
        <text className="count" x={(from + to) / 2} y={middle}>
          {formatNumber(members.length)}
        </text>
      )}
    </g>
  );
}

export function TimePane({
  timeline: { reply, blocks, left, along, pane },
  ...linked
}: Linked & { timeline: ReturnType<typeof useTimeline> }) {
  const { data, error, isFetching } = reply;
  const { width, height } = pane.size;
  const ticks: [number, string][] = [];
  for (const [share, year] of data?.ticks ?? []) {
    const x = along(share);
    if (x > left + 24 && x < width - 24 && ticks.every(([other]) => Math.abs(other - x) > LABEL_ROOM))
      ticks.push([x, year]);
  }
  const [from, to] = data?.linear ?? [0, 1];
  const legend = [
    'The years that the records’ own datings allow. Height is the count. Pale: circa. A point: an open end.',
    (from > 0 || to < 1) && data?.blocks.length ? 'Time is squeezed in the shaded part.' : '',
    data && data.rounded_to > 1 ? `Ends are rounded outwards to ${data.rounded_to} years.` : '',
  ];
  const lack = data?.blocks.length === 0 && 'The timeline needs records with a dating.';
  const drawn = blocks.map((block, index) => (
    <Block key={index} block={block} index={index} mask={linked.mask} />
  ));
  return (
    <Pane
      name="Time"
      legend={legend.join(' ')}
      busy={isFetching}
      message={error ? <RefusalNotice refusal={error} /> : lack}
      {...pane}
      {...linked}
    >
      {!lack && from > 0 && <rect className="squeezed" width={Math.max(along(from), 0)} height={height} />}
      {!lack && to < 1 && <rect className="squeezed" x={along(to)} width={width} height={height} />}
      {ticks.map(([x, year]) => (
        <line key={year} className="tick" x1={x} x2={x} y1={TOP - 6} y2={height} />
      ))}
      {drawn.slice(0, data?.blocks.length)}
      <rect className="margin" width={left} height={height} />
      <rect className="margin" y={height - AXIS} width={width} height={AXIS} />
      {drawn.slice(data?.blocks.length)}
      {[...ticks, ...(left ? [[left / 2, 'Undated'] as const] : [])].map(([x, year]) => (
        <text key={year} className="year" x={x} y={height - AXIS / 2}>
          {year}
        </text>
      ))}
    </Pane>
  );
}
