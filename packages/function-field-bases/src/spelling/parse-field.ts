/** The field Q(a) of a point's coordinates, and the choice of its embedding in a p-adic field. */
import { type Completion, completions, MathError } from 'padic-numbers';
import { factorOverQ, NumberField, QPoly } from 'poly-series';
import { checkLimit, type Expression, Parser } from 'poly-series/internal';
import { spellValue } from '../points/spell.js';
import { ballOf, primeOf, type TypedValue, toTypedValue } from './padic-values.js';
import { difference, toUnivariate } from './polynomials.js';

function readEquation(parser: Parser): Expression {
  const left = parser.expression();
  const equation = parser.accept('=') ? difference(left, parser.expression()) : left;
  parser.finish();
  return equation;
}

/** Reads an irreducible polynomial over Q, in a or in x. */
export function parseNumberField(text: string): NumberField {
  const parser = new Parser(text, ['a', 'x']);
  parser.expectsPolynomial = true;
  const variable = parser.tokens.find(({ kind }) => kind === 'variable')?.text ?? 'a';
  const modulus = toUnivariate(parser, readEquation(parser), variable);
  if (modulus.degree < 1)
    throw new MathError('INVALID_ARGUMENT', `"${text}" defines no field. Give a polynomial in a, such as a^2 - 7.`);
  checkLimit('fieldDegree', modulus.degree);
  const [{ factor }] = factorOverQ(modulus);
  if (factor.degree < modulus.degree)
    throw new MathError(
      'INVALID_ARGUMENT',
      `${modulus.toString('a')} is reducible over Q, so it defines no field. Use a factor, such as ${factor.toString('a')}.`,
    );
  return new NumberField(modulus);
}

/** Each completion's number, with its factor over Q_p to as many digits as tell them all apart. */
function listChoices(choices: readonly Completion[]): string {
  for (let digits = 1; ; digits *= 2) {
    const notes = choices.map((choice) => {
      if (choice.field.degree === 1) return `a = ${spellValue(choice.root(digits))}`;
      const factor = QPoly.from(choice.factor(digits).map((c) => c.lift()));
      return `the factor ${factor.toString('a')} modulo ${choice.field.p}^${digits}`;
    });
    if (new Set(notes).size === notes.length)
      return notes.map((note, i) => `\n  --embedding ${i + 1}   (${note})`).join('');
  }
}

/** `3+O(7)` and `a = 3+O(7)` give the root, and `a^2 + 1 + O(7)` a polynomial that nearly vanishes there. */
function fittingCompletions(numberField: NumberField, choices: readonly Completion[], text: string): Completion[] {
  const parser = new Parser(text, ['a']);
  const typed = toTypedValue(parser, readEquation(parser));
  if (typed.errors.length === 0) return [];
  primeOf(parser, [typed], choices[0].field.p);
  const equation: TypedValue = typed.centre.degree > 0 ? typed : { ...typed, centre: typed.centre.sub(QPoly.X) };
  return choices.filter((completion) =>
    ballOf(parser, equation, { field: completion.field, numberField, completion }).isZero(),
  );
}

/** The completion that `embedding` picks: by its number from 1, or by digits. It may be left out if there is just one. */
export function chooseCompletion(numberField: NumberField, p: bigint, embedding?: string | number): Completion {
  const choices = completions(numberField.modulus.coefficients(), p);
  const name = numberField.modulus.toString('a');
  if (embedding === undefined) {
    if (choices.length === 1) return choices[0];
    throw new MathError(
      'AMBIGUOUS_POINT',
      `${name} has ${choices.length} factors over Q_${p}. Choose one:${listChoices(choices)}`,
    );
  }
  const isNumber = typeof embedding === 'number' || /^\s*\d+\s*$/.test(embedding);
  const fitting = isNumber
    ? choices.filter((_, i) => i + 1 === Number(embedding))
    : fittingCompletions(numberField, choices, embedding);
  if (fitting.length === 1) return fitting[0];
  throw new MathError(
    fitting.length === 0 ? 'INVALID_ARGUMENT' : 'AMBIGUOUS_POINT',
    `The embedding "${embedding}" fits ${fitting.length === 0 ? 'no factor' : 'several factors'} of ${name} over Q_${p}. Choose from:${listChoices(choices)}`,
  );
}
