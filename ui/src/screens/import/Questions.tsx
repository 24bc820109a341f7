import { CircleHelp, Lightbulb } from 'lucide-react';

import type { ImportQuestion } from '../../api';
import { Button } from '../../kit';
import { useImporting } from './importing';

/** Longer lists of answers, such as thirty sites, are left to the list in the sidebar. */
const MOST_ANSWERS = 14;

/** The first question that must be answered; or, when there is none, what is on offer. */
export function Questions({ questions, disabled }: { questions: ImportQuestion[]; disabled: boolean }) {
  const required = questions.find((question) => question.required);
  const shown = required ? [required] : questions;
  if (shown.length === 0) return null;
  return (
    <div className="import-questions">
      {shown.map(({ text, answers, required }) => (
        <section key={text} className={required ? 'question' : 'offer'} aria-label={text}>
          {required ? <CircleHelp aria-hidden /> : <Lightbulb aria-hidden />}
          <p role={required ? 'alert' : undefined}>{text}</p>
          <div className="row wrap">
            {answers.length > MOST_ANSWERS && <span className="soft">Choose it on the left.</span>}
            {answers.length <= MOST_ANSWERS &&
              answers.map(({ label, request }) =>
                request ? (
                  <Button key={label} disabled={disabled} onClick={() => useImporting.setState({ request })}>
                    {label}
                  </Button>
                ) : (
                  <span key={label} className="soft">
                    or name another on the left
                  </span>
                ),
              )}
          </div>
        </section>
      ))}
    </div>
  );
}
