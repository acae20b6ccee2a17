import { MathError } from './errors.js';
import { PadicField } from './field.js';
import { generatorNames } from './format.js';
import { valuation } from './integers.js';
import { checkOrder, MAX_NESTING, MAX_PRODUCT_TERMS } from './limits.js';
import { Padic } from './padic.js';
import { Rational } from './rational.js';

/** c u^i π^j. The generators stay symbols until the precision of the whole text is known. */
interface Term {
  readonly c: Padic;
  readonly i: number;
  readonly j: number;
}

const TOKEN = /\d+|\*\*|\\[a-z]+|[^\s$]/g;
const SYNONYMS = new Map([
  ['**', '^'],
  ['{', '('],
  ['}', ')'],
  ['−', '-'],
  ['·', '*'],
  ['\\cdot', '*'],
  ['\\times', '*'],
]);

/** A number of Q_p, where p is read from the O(p^n). */
export function parseQp(text: string): Padic {
  const base = /O\s*\(\s*(\d+)/.exec(text)?.[1];
  if (!base) throw new MathError('PARSE_ERROR', 'The text has no O(p^n) to give p. Add one, or use field.from(text).');
  return parse(PadicField.Qp(BigInt(base)), text, Infinity);
}

/** Sums, products and powers of integers, the generators and O(...), to at most this precision. */
export function parse(field: PadicField, text: string, precision: number): Padic {
  const terms = new Parser(field, text).whole();
  const e = field.ramificationIndex;
  const cap = terms.reduce((least, { c, j }) => Math.min(least, c.cap + j), field.toOrder(precision));
  return terms.reduce((sum, { c, i, j }) => {
    if (c.order + j >= cap) return sum;
    if (i === 0 && j === 0) return sum.add(c);
    const digits = (cap - c.order - j + 1) / e;
    return sum.add(c.mul(field.fromUnramified([0n, 1n], digits).pow(i)).mul(field.uniformizer(digits).pow(j)));
  }, field.zero().withCap(cap));
}

function collected(terms: readonly Term[]): Term[] {
  const byMonomial = new Map<string, Term>();
  for (const term of terms) {
    const key = `${term.i},${term.j}`;
    byMonomial.set(key, { ...term, c: byMonomial.get(key)?.c.add(term.c) ?? term.c });
  }
  return [...byMonomial.values()];
}

class Parser {
  private readonly field: PadicField;
  private readonly tokens: { text: string; column: number }[];
  private position = 0;
  private depth = 0;

  constructor(field: PadicField, text: string) {
    this.field = field;
    this.tokens = [...text.matchAll(TOKEN)].map((match) => ({
      text: SYNONYMS.get(match[0]) ?? match[0],
      column: match.index + 1,
    }));
    this.tokens.push({ text: '', column: text.length + 1 });
  }

  whole(): Term[] {
    const terms = this.sum();
    if (this.position < this.tokens.length - 1) this.fail('an operator');
    return terms;
  }

  private sum(): Term[] {
    const terms: Term[] = [];
    let sign = this.sign() ?? 1;
    for (;;) {
      for (const term of this.product()) terms.push({ ...term, c: sign < 0 ? term.c.neg() : term.c });
      const next = this.sign();
      if (!next) return collected(terms);
      sign = next * (this.sign() ?? 1);
    }
  }

  private product(): Term[] {
    let terms = this.power();
    for (;;) {
      const factor = this.accept('*') ? this.power() : this.accept('/') && this.raised(this.power(), -1);
      if (!factor) return terms;
      if (terms.length * factor.length > MAX_PRODUCT_TERMS)
        throw new MathError('LIMIT_EXCEEDED', `A product has over ${MAX_PRODUCT_TERMS} terms. Multiply with mul().`);
      terms = collected(terms.flatMap((a) => factor.map((b) => ({ c: a.c.mul(b.c), i: a.i + b.i, j: a.j + b.j }))));
    }
  }

  private power(): Term[] {
    const base = this.atom();
    return this.accept('^') ? this.raised(base, this.integral(this.exponent(), 'an integer exponent')) : base;
  }

  private raised(terms: readonly Term[], n: number): Term[] {
    if (terms.length > 1) this.fail('a single term as the base or divisor', -1);
    return terms.map(({ c, i, j }) => {
      checkOrder(Math.abs(i * n) + Math.abs(j * n));
      return { c: c.pow(n), i: i * n + 0, j: j * n + 0 };
    });
  }

  private atom(): Term[] {
    const { field } = this;
    const { u, pi } = generatorNames(field);
    if (field.residueDegree > 1 && this.accept(u)) return [{ c: field.one(), i: 1, j: 0 }];
    if (field.ramificationIndex > 1 && this.accept(pi)) return [{ c: field.one(), i: 0, j: 1 }];
    if (this.accept('O')) return [{ c: this.bigO(), i: 0, j: 0 }];
    if (this.accept('\\frac'))
      return [{ c: field.from(Rational.of(this.bracketedInteger(), this.bracketedInteger())), i: 0, j: 0 }];
    if (!this.accept('(')) return [{ c: field.from(this.integer()), i: 0, j: 0 }];
    if (++this.depth > MAX_NESTING)
      throw new MathError('LIMIT_EXCEEDED', `Brackets nest over ${MAX_NESTING} deep. Simplify the text.`);
    const terms = this.sum();
    this.depth -= 1;
    this.expect(')');
    return terms;
  }

  private bigO(): Padic {
    const { p, ramificationIndex: e } = this.field;
    this.expect('(');
    let order = 1;
    if (e === 1 || !this.accept(generatorNames(this.field).pi)) {
      const base = this.integer();
      if (base === 0n || base !== p ** BigInt(valuation(base, p))) this.fail(`a power of ${p} inside O()`, -1);
      order = e * valuation(base, p);
    }
    const exponent = this.accept('^') ? this.exponent() : Rational.ONE;
    const cap = this.integral(exponent.mul(order), 'a precision that is a valuation of the field');
    this.expect(')');
    return Padic.unknown(this.field, cap);
  }

  /** `3`, `-3`, `(-3)` or `(5/2)`. */
  private exponent(): Rational {
    const bracket = this.accept('(');
    const numerator = BigInt(this.sign() ?? 1) * this.integer();
    const denominator = bracket && this.accept('/') ? this.integer() : 1n;
    if (bracket) this.expect(')');
    return Rational.of(numerator, denominator);
  }

  private integral(value: Rational, wanted: string): number {
    if (value.denominator !== 1n) this.fail(wanted, -1);
    checkOrder(Number(value.numerator));
    return Number(value.numerator);
  }

  private bracketedInteger(): bigint {
    this.expect('(');
    const value = this.integer();
    this.expect(')');
    return value;
  }

  private integer(): bigint {
    if (!/^\d/.test(this.tokens[this.position].text)) this.fail('a number');
    return BigInt(this.tokens[this.position++].text);
  }

  private sign(): number | undefined {
    return this.accept('+') ? 1 : this.accept('-') ? -1 : undefined;
  }

  private accept(text: string): boolean {
    const found = this.tokens[this.position].text === text;
    if (found) this.position += 1;
    return found;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  private fail(wanted: string, offset = 0): never {
    const { column } = this.tokens[this.position + offset];
    const { p } = this.field;
    throw new MathError(
      'PARSE_ERROR',
      `Expected ${wanted} at column ${column}. Write a number of ${this.field} like 1 + ${p} + O(${p}^3).`,
    );
  }
}
