import { useQueries } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { create } from 'zustand';

import { type Arrangement, call, type Orderliness, reading, type TableFigure } from '../../../api';
import { formatFixed, formatNumber } from '../../../kit';
import { arranged, goToStep, useTable } from '../store';

const MOST_PLOTTED = 40;
/** Milliseconds before a draft is measured, so that the frame that shows it comes first. */
const PAUSE = 50;
const PLOT = { width: 110, height: 34, margin: 4 };

/** The arrangement under the pointer. It is kept apart, so that a drag redraws no more than it must. */
const useDraft = create<{ draft?: Arrangement }>(() => ({}));

export function setDraft(draft: Arrangement | undefined): void {
  useDraft.setState({ draft });
}

/** Measures the newest draft whenever Rust is free, so that a fast drag builds no queue. */
function useLive(figure: TableFigure): Orderliness | undefined {
  const [live, setLive] = useState<Orderliness>();
  useEffect(() => {
    let [isAsking, isOver] = [false, false];
    async function ask() {
      if (!useDraft.getState().draft) return setLive(undefined);
      if (isAsking) return;
      isAsking = true;
      await new Promise((resume) => setTimeout(resume, PAUSE));
      const { draft } = useDraft.getState();
      const measured = draft && (await call('measure_table', arranged(figure, draft)).catch(() => undefined));
      isAsking = false;
      const newest = useDraft.getState().draft;
      if (isOver || !newest) return;
      setLive(measured);
      if (newest !== draft) void ask();
    }
    const stop = useDraft.subscribe(() => void ask());
    return () => {
      isOver = true;
      stop();
    };
  }, [figure]);
  return live;
}

/** Disorder and gamma: now, and over the steps taken. A click on a step goes back to it. */
export function Measures({ figure }: { figure: TableFigure }) {
  const { steps, at } = useTable();
  const first = Math.max(0, Math.min(at, steps.length - MOST_PLOTTED));
  const plotted = steps.slice(first, first + MOST_PLOTTED);
  const replies = useQueries({
    queries: plotted.map(({ arrangement }) => reading('measure_table', arranged(figure, arrangement))),
  });
  const history = plotted.map(({ label }, index) => ({
    label,
    step: first + index,
    measured: replies[index]?.data,
  }));
  return (
    <div className="measures">
      <Readings {...{ figure, history, at }} />
    </div>
  );
}

interface ReadingsProps {
  figure: TableFigure;
  history: { label: string; step: number; measured?: Orderliness }[];
  at: number;
}

function Readings({ figure, history, at }: ReadingsProps) {
  const now = useLive(figure) ?? history.find(({ step }) => step === at)?.measured;
  const measures = [
    [
      'disorder',
      'Disorder d',
      'Lower is tidier. It is measured on the values as they are scaled.',
      (d: number) => formatNumber(d, { maximumFractionDigits: 2 }),
    ],
    [
      'gamma',
      'Gamma',
      'It is 1 when all marks lie along the falling diagonal.',
      (gamma: number) => formatFixed(gamma, 3),
    ],
  ] as const;
  return measures.map(([key, name, about, words]) => {
    const known = history.flatMap(({ measured, ...rest }, index) =>
      measured ? [{ ...rest, index, value: measured[key] }] : [],
    );
    const [low, high] = [
      Math.min(...known.map(({ value }) => value)),
      Math.max(...known.map(({ value }) => value)),
    ];
    const points = known.map((one) => ({
      ...one,
      x: PLOT.margin + ((PLOT.width - 2 * PLOT.margin) * one.index) / Math.max(history.length - 1, 5),
      y:
        PLOT.margin +
        (PLOT.height - 2 * PLOT.margin) * (high > low ? (high - one.value) / (high - low) : 0.5),
    }));
    return (
      <div key={key} className="measure">
        <div title={about}>
          <span className="soft small">{name}</span>
          <output aria-label={name} data-measure={key}>
            {now ? words(now[key]) : '…'}
          </output>
        </div>
        <svg width={PLOT.width} height={PLOT.height} role="img" aria-label={`${name} over the steps taken`}>
          <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
          {points.map(({ x, y, step, label, value }) => (
            <circle
              key={step}
              cx={x}
              cy={y}
              r={step === at ? 3.5 : 2}
              className={step === at ? 'now' : ''}
              onClick={() => goToStep(step)}
            >
              <title>{`${label}: ${words(value)}`}</title>
            </circle>
          ))}
        </svg>
      </div>
    );
  });
}
