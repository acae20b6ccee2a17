import { MathError } from 'padic-numbers';
import { checkLimit } from '../limits.js';
import { ParseError } from './parse-error.js';
import { type Token, tokenize } from './tokens.js';

/** Sums and products are flat, so that the depth of a tree is that of its brackets. */
export type Expression = { readonly position: number } & (
  | { readonly kind: 'number'; readonly value: bigint }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'sum'; readonly terms: readonly Operand[] }
  | { readonly kind: 'product'; readonly factors: readonly Operand[] }
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: 'bigO'; readonly argument: Expression }
);

/** `inverted` means subtracted in a sum, and divided by in a product. */
export interface Operand {
  readonly inverted: boolean;
  readonly value: Expression;
}

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']' };
const isOpening = (token: Token): boolean => token.kind === 'symbol' && '({['.includes(token.text);

/** A cursor over the tokens of one text. It reads expressions; its callers read the punctuation between them. */
export class Parser {
  readonly text: string;
  readonly variables: readonly string[];
  readonly tokens: Token[];
  /** The next token. Callers may reset it, to try another reading. */
  index = 0;
  /** The work spent so far on multiplying out this text's expressions. */
  steps = 0;
  /** Set where only a polynomial can be meant, so that 1/2x has one reading. */
  expectsPolynomial = false;
  private depth = 0;
  private readonly spellings = new Map<string, string>();

  /** `masked` is the text with parts that the caller has dealt with replaced by spaces. */
  constructor(text: string, variables: readonly string[], masked: (text: string) => string = (same) => same) {
    if (typeof text !== 'string') throw new MathError('INVALID_ARGUMENT', `Expected text, but got ${typeof text}.`);
    checkLimit('textLength', text.length);
    this.text = text;
    this.variables = variables;
    this.tokens = tokenize(masked(text), variables);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  /** Moves past the next token if it is this symbol, or this lower-case word in any case. */
  accept(text: string): boolean {
    const token = this.tokens[this.index];
    const found = token.kind === 'word' ? token.text.toLowerCase() === text : token.text === text;
    if (found) this.index += 1;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** Allows the punctuation that closes a statement or a sentence, and nothing after it. */
  finish(): void {
    const start = this.index;
    while (this.accept(';'));
    if (!this.accept('.')) this.accept(',');
    if (this.peek().kind === 'end') return;
    this.index = start;
    this.unexpected('an operator or the end of the text');
  }

  fail(position: number, problem: string): never {
    throw new ParseError(this.text, position, problem);
  }

  unexpected(wanted: string): never {
    const { kind, text, position } = this.peek();
    const shown = text.length > 30 ? `${text.slice(0, 30)}…` : text;
    if (kind === 'end') this.fail(position, `the text ends where ${wanted} should follow.`);
    if (kind === 'decimal')
      this.fail(position, `the decimal ${shown} may have been rounded. Write an exact fraction, such as 1/2.`);
    const glued = kind === 'word' ? /^([a-z])(\d+)/i.exec(shown) : null;
    if (glued && this.variables.includes(glued[1].toLowerCase()))
      this.fail(position, `"${glued[0]}" is ambiguous. Write ${glued[1]}^${glued[2]} or ${glued[2]}*${glued[1]}.`);
    if (kind === 'word') {
      const known = this.variables.length > 0 ? `Use only ${this.variables.join(', ')} and` : 'Use only';
      this.fail(position, `expected ${wanted}, but found the name "${shown}". ${known} rational numbers here.`);
    }
    const code = `U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
    this.fail(position, `expected ${wanted}, but found ${/^\p{C}/u.test(text) ? code : `"${shown}"`}.`);
  }

  /** Reads a sum, and stops at the first token that cannot continue it. */
  expression(): Expression {
    const { position } = this.peek();
    const terms: Operand[] = [];
    do terms.push({ inverted: this.signs(), value: this.product() });
    while (this.peek().text === '+' || this.peek().text === '-');
    return terms.length === 1 && !terms[0].inverted ? terms[0].value : { kind: 'sum', terms, position };
  }

  /** Reads a run of signs, and says whether it negates. */
  signs(): boolean {
    let negative = false;
    for (let token = this.peek(); token.text === '+' || token.text === '-'; token = this.peek()) {
      if (token.text === '-' && token.startsLine && this.tokens[this.index - 1]?.text === '-')
        this.fail(token.position, 'a minus sign on both sides of a line break is ambiguous. Keep one, or write +.');
      negative = negative !== (token.text === '-');
      this.index += 1;
    }
    return negative;
  }

  private product(): Expression {
    const { position } = this.peek();
    const factors: Operand[] = [{ inverted: false, value: this.power() }];
    for (;;) {
      const next = this.peek();
      if (this.accept('*') || this.accept('/')) {
        factors.push({ inverted: next.text === '/', value: this.signed(() => this.power()) });
      } else if (next.kind === 'variable' || next.kind === 'number' || next.text === '\\frac' || isOpening(next)) {
        factors.push(this.implicitFactor(factors));
      } else return factors.length === 1 ? factors[0].value : { kind: 'product', factors, position };
    }
  }

  /** A factor with no `*` before it, unless that could mean something else. */
  private implicitFactor(earlier: readonly Operand[]): Operand {
    const { kind, text, position, startsLine } = this.peek();
    const last = earlier[earlier.length - 1];
    if (kind === 'number') this.fail(position, 'an operator is missing before this number. Write *, ^, + or -.');
    if (startsLine && this.depth === 0 && !(text === '(' && this.tokens[this.index - 1].text === ')'))
      this.fail(position, 'this line starts without an operator. Give one expression, with * if it is a product.');
    const isEquationNumber =
      text === '(' && this.peek(1).kind === 'number' && this.peek(2).text === ')' && this.peek(3).kind === 'end';
    if (isEquationNumber && /(\s|quad|[,;&])$/.test(this.text.slice(Math.max(position - 4, 0), position)))
      this.fail(position, 'this could be a factor or the number of an equation. Write * before it, or remove it.');
    // dx/2y has one meaning in the literature, and dx is never a divisor; 1/2x has two, unless it is a polynomial.
    const isCoefficient =
      this.expectsPolynomial && earlier.length === 2 && earlier.every(({ value }) => value.kind === 'number');
    const inverted = last.inverted && text !== 'dx' && !(isCoefficient && this.opensVariablePart());
    const followsDx = (): boolean => {
      const { value } = earlier.findLast((factor) => !factor.inverted) ?? last;
      return value.kind === 'variable' && value.name === 'dx' && /[^\s)]/.test(this.text[position - 1]);
    };
    if (inverted && !followsDx())
      this.fail(position, 'a product after "/" is ambiguous, as in 1/2x. Write (1/2)*x or 1/(2*x).');
    const value = this.power();
    const isNumeric = value.kind === 'product' && value.factors.every((factor) => factor.value.kind === 'number');
    if ((text === '\\frac' || text === '{') && last.value.kind === 'number' && isNumeric)
      this.fail(position, 'a number before a fraction could be a mixed number. Write + or \\cdot between them.');
    return { inverted, value };
  }

  /** Whether a variable is next, or a bracket with one inside. */
  private opensVariablePart(): boolean {
    for (let k = 0; ; k++) {
      const { kind, text } = this.peek(k);
      if (kind === 'variable') return true;
      if (kind === 'end' || Object.values(CLOSING).includes(text)) return false;
    }
  }

  private signed(read: () => Expression): Expression {
    const { position } = this.peek();
    return this.signs() ? { kind: 'sum', terms: [{ inverted: true, value: read() }], position } : read();
  }

  /** Towers group to the right, as in SageMath, Magma and PARI. */
  private power(): Expression {
    const base = this.atom();
    const { kind, text, position } = this.peek();
    if (kind === 'superscript') {
      if (!/^[-+]?\d+$/.test(text)) this.fail(position, 'this exponent is not an integer.');
      this.index += 1;
      return { kind: 'power', base, exponent: this.integer(text, position), position: base.position };
    }
    if (!this.accept('^')) return base;
    const exponent = this.nested(() => this.signed(() => this.power()));
    return { kind: 'power', base, exponent, position: base.position };
  }

  private atom(): Expression {
    const token = this.peek();
    const { kind, text, position } = token;
    if (kind === 'number') {
      this.index += 1;
      return this.integer(text, position);
    }
    if (kind === 'variable') return this.variable();
    if (isOpening(token)) return this.bracketed();
    if (text === 'O' && this.peek(1).text === '(') {
      this.index += 1;
      return { kind: 'bigO', argument: this.bracketed(), position };
    }
    if (!this.accept('\\frac')) this.unexpected('a number, a variable or a bracket');
    const factors = [false, true].map((inverted) => ({ inverted, value: this.latexArgument() }));
    return { kind: 'product', factors, position };
  }

  private variable(): Expression {
    const { text: name, position } = this.tokens[this.index++];
    const letter = this.text[position];
    if (letter.toLowerCase() === name) {
      if ((this.spellings.get(name) ?? letter) !== letter)
        this.fail(position, `both ${name} and ${name.toUpperCase()} appear. Use one of them throughout.`);
      this.spellings.set(name, letter);
    }
    return { kind: 'variable', name, position };
  }

  private bracketed(): Expression {
    const opening = this.tokens[this.index++];
    let inner = this.nested(() => this.expression());
    if (opening.text === '{' && this.accept('\\over')) {
      const factors = [inner, this.nested(() => this.expression())].map((value, k) => ({ inverted: k === 1, value }));
      inner = { kind: 'product', factors, position: opening.position };
    }
    if (this.peek().kind === 'end')
      this.fail(opening.position, `this "${opening.text}" is never closed. Add a "${CLOSING[opening.text]}".`);
    this.expect(CLOSING[opening.text]);
    return inner;
  }

  /** A group in braces, or a single character, as in \frac12. */
  private latexArgument(): Expression {
    const token = this.peek();
    if (token.text === '{') return this.bracketed();
    if (token.kind === 'variable') return this.variable();
    if (token.kind !== 'number') this.unexpected('"{"');
    if (token.text.length === 1) this.index += 1;
    else this.tokens[this.index] = { ...token, text: token.text.slice(1), position: token.position + 1 };
    return this.integer(token.text[0], token.position);
  }

  private integer(digits: string, position: number): Expression {
    checkLimit('coefficientDigits', digits.length);
    return { kind: 'number', value: BigInt(digits), position };
  }

  private nested(read: () => Expression): Expression {
    checkLimit('nesting', ++this.depth);
    const inner = read();
    this.depth -= 1;
    return inner;
  }
}
