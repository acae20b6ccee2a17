/** The inputs of each view. */
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Choice, Field, type FormProps, fieldAtFault, Switch } from '../parts/field.js';
import { isBlank, type TextName, type View } from '../state/inputs.js';

const ENGINES: [string, string][] = [
  ['', 'Residue'],
  ['tuitman', 'Tuitman, as in the paper'],
];

const BASES: [string, string][] = [
  ['', 'Holomorphic forms'],
  ['full', 'All of H¹'],
];

function PrimeAndDigits(form: FormProps): JSX.Element {
  return (
    <>
      <Field {...form} name="p" label="Prime" flag="-p" size="short" placeholder="auto" />
      <Field {...form} name="N" label="Digits" flag="-N" size="short" placeholder="10" />
    </>
  );
}

/** The rarer inputs. Its title names those in use, and it opens when one of them is at fault. */
function Options(props: FormProps & { names: TextName[]; children?: ComponentChildren }): JSX.Element {
  const { editor, session, children } = props;
  const names: TextName[] = [...props.names, 'engine'];
  const inUse = names.filter((name) => !isBlank(editor.draft[name]));
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    const fault = fieldAtFault(session.error, editor.settled.view);
    if (details.current && fault && names.includes(fault)) details.current.open = true;
  }, [session.error]);
  return (
    <div class="options">
      <details ref={details}>
        <summary>More options{inUse.length > 0 && ` (set: ${inUse.join(', ')})`}</summary>
        <div class="fields">
          {children}
          <Choice editor={editor} name="engine" label="Engine" options={ENGINES} />
        </div>
      </details>
      <Switch
        label="Check with the second engine"
        isOn={editor.draft.check}
        onChange={(check) => editor.choose({ check })}
      />
    </div>
  );
}

function IntegrateForm(form: FormProps): JSX.Element {
  const { draft } = form.editor;
  const hasDivisor = !isBlank(draft.divisor);
  return (
    <>
      <div class="fields">
        <Field {...form} name="from" label="From P" flag="--from" placeholder="x,y" disabled={hasDivisor} />
        <Field {...form} name="to" label="To Q" flag="--to" placeholder="x,y" disabled={hasDivisor} />
        <PrimeAndDigits {...form} />
      </div>
      <Options {...form} names={['forms', 'basis', 'divisor', 'field', 'embedding']}>
        <Field {...form} name="forms" label="Forms" flag="--form" size="full" hint="One a line, such as x*dx/(2*y)." />
        <Field
          {...form}
          name="divisor"
          label="Divisor"
          flag="--divisor"
          size="full"
          hint="It replaces the endpoints. Write 2*(1,2) - (0,1) - (inf), or [x^2 + 1, y - x] for conjugate points."
        />
        <Field
          {...form}
          name="field"
          label="Field of the endpoints"
          flag="--field"
          hint="A polynomial in a, such as a^2 - 7."
          disabled={hasDivisor}
        />
        <Field
          {...form}
          name="embedding"
          label="Embedding"
          flag="--embedding"
          hint="If that polynomial splits over Q_p."
          disabled={hasDivisor}
        />
        <span class="break" />
        <Choice editor={form.editor} name="basis" label="Basis" options={BASES} disabled={!isBlank(draft.forms)} />
      </Options>
    </>
  );
}

function FrobeniusForm(form: FormProps): JSX.Element {
  return (
    <>
      <div class="fields">
        <PrimeAndDigits {...form} />
      </div>
      <Options {...form} names={[]} />
    </>
  );
}

function PointsForm(form: FormProps): JSX.Element {
  return (
    <>
      <div class="fields">
        <Field {...form} name="rank" label="Mordell–Weil rank" flag="--rank" placeholder="the proved lower bound" />
        <PrimeAndDigits {...form} />
      </div>
      <Options {...form} names={['generators', 'points', 'height']}>
        <Field
          {...form}
          name="generators"
          label="Known divisors"
          flag="--generator"
          size="full"
          hint="One a line, such as [x^2 + 1, y - x]. They help when the rational points do not reach the rank."
        />
        <Field
          {...form}
          name="points"
          label="Known points"
          flag="--point"
          size="full"
          hint="One a line, for those that the search would miss."
        />
        <Field {...form} name="height" label="Height of the search" flag="--height" placeholder="1000" />
      </Options>
    </>
  );
}

function TorsionForm(form: FormProps): JSX.Element {
  const hasClass = !isBlank(form.editor.draft.class);
  return (
    <>
      <div class="fields">
        <Field {...form} name="base" label="Base point B" flag="--base" placeholder="auto" disabled={hasClass} />
        <PrimeAndDigits {...form} />
        <Field
          {...form}
          name="class"
          label="Or the order of one divisor"
          flag="--divisor"
          size="full"
          hint="Such as (0,1) - (inf). Leave it blank to find all points P with P − B torsion."
        />
      </div>
      <Options {...form} names={[]} />
    </>
  );
}

export const FORMS: Record<View, (form: FormProps) => JSX.Element> = {
  integrate: IntegrateForm,
  frobenius: FrobeniusForm,
  points: PointsForm,
  torsion: TorsionForm,
};
