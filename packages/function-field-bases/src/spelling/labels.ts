/** The names that people put before a curve, a form, a point or a divisor. */
import type { Parser } from 'poly-series/internal';

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '{': '}' };
/** A Greek letter, or a LaTeX command such as \omega or \tilde. */
const NAMING_SYMBOL = /^(?:\\(?!frac$)[A-Za-z]+|\p{L})$/u;

/** Whether the next token can only start a name. `y2` is a mistyped power, and never a name. */
function atWord(parser: Parser): boolean {
  const { kind, text } = parser.peek();
  return kind === 'word' ? !/^[xyz]+\d/i.test(text) : kind === 'symbol' && NAMING_SYMBOL.test(text);
}

/** Moves past a name such as `Q(x,y)`, `C_1` or `X_0^+(67)`, if one is next. */
function skipName(parser: Parser): boolean {
  const { kind, text, position } = parser.peek();
  const isCapital = kind === 'variable' && parser.text[position] !== text;
  if (!atWord(parser) && !isCapital) return false;
  parser.index += 1;
  for (;;) {
    const next = parser.peek().text;
    const isScript = next === '_' || next === '^' || next === '/';
    if (isScript) parser.index += 1;
    const closing = parser.peek().kind === 'symbol' && CLOSING[parser.peek().text];
    if (closing) while (parser.peek().kind !== 'end' && !parser.accept(closing)) parser.index += 1;
    else if ((isScript && parser.peek().kind !== 'end') || /^[₀-₉'′]$/.test(next)) parser.index += 1;
    else return true;
  }
}

/** Moves past a name and its `=` or `:=`, if the name cannot be an expression: `Q(x,y)` names a curve, but `w^2` does not. */
export function acceptName(parser: Parser): boolean {
  const start = parser.index;
  if (atWord(parser) && skipName(parser)) {
    const hasOperator = parser.tokens.slice(start, parser.index).some(({ text }) => /^[-+*/^]$/.test(text));
    if (parser.accept(':=') || (!hasOperator && parser.accept('='))) return true;
  }
  parser.index = start;
  return false;
}

/** Moves past `C :`, `Q :=` and `Q(x,y) =`. Before a constructor, even `X =` is a name. */
export function skipLabels(parser: Parser, atConstructor: (parser: Parser) => boolean): void {
  while (!atConstructor(parser)) {
    const start = parser.index;
    if (acceptName(parser)) continue;
    if (skipName(parser)) {
      // `Y^2 := X^3 + 1` is an equation.
      const isPower = parser.tokens[start + 1].text === '^' && parser.tokens[start + 2].kind === 'number';
      if (parser.accept(':') || (!isPower && parser.accept(':='))) continue;
      if (parser.accept('=') && atConstructor(parser)) return;
    }
    parser.index = start;
    return;
  }
}
