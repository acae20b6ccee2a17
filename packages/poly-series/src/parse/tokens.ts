/** Cuts text into tokens, and gives every Unicode and LaTeX spelling of a symbol its one ASCII name. */

export interface Token {
  /** A `word` is a run of letters that is not a product of variables. A stray character is a `symbol`. */
  readonly kind: 'number' | 'decimal' | 'superscript' | 'variable' | 'word' | 'symbol' | 'end';
  readonly text: string;
  /** The index in the original text. */
  readonly position: number;
  readonly startsLine: boolean;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const SUPERSCRIPT_VALUES = '0123456789-+';
const SYNONYMS: readonly (readonly [spellings: string, symbol: string])[] = [
  ['−‐‑‒–—―﹣˗⁃➖', '-'],
  ['﹢➕', '+'],
  ['﹦', '='],
  ['×·⋅∙∗•⨯✕✖', '*'],
  ['÷∕⁄', '/'],
  ['ˆ', '^'],
  ['∶', ':'],
  ['≔', ':='],
];
const COMMANDS: Readonly<Record<string, string>> = {
  cdot: '*',
  times: '*',
  ast: '*',
  div: '/',
  colon: ':',
  coloneqq: ':=',
  coloneq: ':=',
  lbrack: '[',
  rbrack: ']',
  lbrace: '{',
  rbrace: '}',
  frac: '\\frac',
  dfrac: '\\frac',
  tfrac: '\\frac',
  '{': '{',
  '}': '}',
};

/** Format characters, such as direction marks, are invisible. A soft hyphen is not blank: it may have been a minus. */
const BLANK = /(?!\u00ad)[\s$&~\p{Cf}]|\{\s*\}/uy;
const VULGAR_FRACTION = /[¼-¾⅐-⅞]/;
const LATEX_BREAK = /\\\\(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?|\\(?:cr|newline)\b/y;
const LATEX_LAYOUT =
  /\\(?:[,;:!()[\]\s]|(?:left|right)\.|(?:begin|end|label|tag|hspace|phantom)\*?\{[^{}]{0,99}\}|(?:left|right|[bB]igg?[lr]?|q?quad|thinspace|enspace|allowbreak|nonumber|notag|displaystyle|textstyle)(?![a-zA-Z]))/y;
const LATEX_DX = /(?:\\(?:mathrm|text|operatorname)\s*\{d\}|\{\\rm d\}|d)(?:\s|\\[,!])*x(?![A-Za-z\d])/y;
const LATEX_FONT = /\\(?:math[a-z]+|text[a-z]*|operatorname)\s*(?:\{\s*([A-Za-z]+)\s*\}|([A-Za-z]))/y;
const LATEX_COMMAND = /\\([A-Za-z]+|[{}])/y;
/** Magma breaks a long integer with a backslash at the end of the line. */
const NUMBER = /\d+(?:\\\r?\n *\d+)*(\.\d+)?|(\.\d+)/y;
const WORD = /[A-Za-z][A-Za-z\d]*/y;

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** Full-width and mathematical letters become ASCII. `offsets` leads back to the original text. */
function foldAlphabets(text: string): { folded: string; offsets?: number[] } {
  const styled = /[\uff01-\uff5e\u{1d400}-\u{1d7ff}]/u;
  if (!styled.test(text)) return { folded: text };
  let folded = '';
  const offsets: number[] = [];
  let position = 0;
  for (const character of text) {
    const plain = styled.test(character) ? character.normalize('NFKC') : character;
    folded += plain;
    for (let k = 0; k < plain.length; k++) offsets.push(position);
    position += character.length;
  }
  return { folded, offsets: [...offsets, position] };
}

/** The variables whose product this word spells, in either case; `xy` gives x and y. */
function splitWord(word: string, variables: readonly string[]): string[] | undefined {
  const lower = word.toLowerCase();
  const names: string[] = [];
  for (let at = 0; at < lower.length; ) {
    const name = variables.find((variable) => lower.startsWith(variable, at));
    if (!name) return undefined;
    names.push(name);
    at += name.length;
  }
  return names;
}

/** The tokens of a text, closed by one of kind `end`. It never fails: the parser reports what it cannot use. */
export function tokenize(original: string, variables: readonly string[]): Token[] {
  const { folded: text, offsets } = foldAlphabets(original);
  const tokens: Token[] = [];
  let at = 0;
  let startsLine = false;

  const emit = (kind: Token['kind'], spelling: string, length: number): void => {
    tokens.push({ kind, text: spelling, position: offsets ? offsets[at] : at, startsLine });
    startsLine = false;
    at += length;
  };
  const skip = (pattern: RegExp): boolean => {
    const match = matchAt(pattern, text, at);
    if (match) at += match[0].length;
    return match !== null;
  };
  const readDx = (): boolean => {
    const match = variables.includes('dx') && matchAt(LATEX_DX, text, at);
    if (match) emit('variable', 'dx', match[0].length);
    return Boolean(match);
  };
  const readWord = (word: string, length: number): void => {
    const names = splitWord(word, variables);
    const end = at + length;
    if (names) for (const name of names) emit('variable', name, name.length);
    else emit('word', word, 0);
    at = end;
  };
  const readLatex = (): void => {
    if (skip(LATEX_BREAK)) startsLine = true;
    else if (!skip(LATEX_LAYOUT) && !readDx()) {
      const font = matchAt(LATEX_FONT, text, at);
      const [command, name] = matchAt(LATEX_COMMAND, text, at) ?? ['\\', ''];
      if (font) readWord(font[1] ?? font[2], font[0].length);
      else if (name === 'infty') emit('word', 'inf', command.length);
      else emit('symbol', Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : command, command.length);
    }
  };
  const readOther = (): void => {
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    let digits = '';
    for (let k = at; k < text.length && SUPERSCRIPTS.includes(text[k]); k++)
      digits += SUPERSCRIPT_VALUES[SUPERSCRIPTS.indexOf(text[k])];
    if (digits !== '') emit('superscript', digits, digits.length);
    else if (character === '∞') emit('word', 'inf', 1);
    else if (VULGAR_FRACTION.test(character)) {
      const [above, below] = character.normalize('NFKC').split('⁄');
      for (const part of ['\\frac', '{', above, '}', '{', below]) emit(/\d/.test(part) ? 'number' : 'symbol', part, 0);
      emit('symbol', '}', 1);
    } else
      emit('symbol', SYNONYMS.find(([spellings]) => spellings.includes(character))?.[1] ?? character, character.length);
  };

  while (at < text.length) {
    const c = text[at];
    if (c === ' ') at += 1;
    else if ('+-^()/,'.includes(c)) emit('symbol', c, 1);
    else if (c === '*') text[at + 1] === '*' ? emit('symbol', '^', 2) : emit('symbol', c, 1);
    else if (c === '=') emit('symbol', c, text[at + 1] === '=' ? 2 : 1);
    else if (c === ':' && text[at + 1] === '=') emit('symbol', ':=', 2);
    else if (c === '\\') readLatex();
    else if ((c === 'd' || c === '{') && readDx()) continue;
    else {
      const number = c <= '9' ? matchAt(NUMBER, text, at) : null;
      const word = number ? null : matchAt(WORD, text, at);
      if (number?.[1] || number?.[2]) emit('decimal', number[0], number[0].length);
      else if (number)
        emit('number', number[0].length > 3 ? number[0].replace(/\D/g, '') : number[0], number[0].length);
      else if (word) readWord(word[0], word[0].length);
      else if (skip(BLANK)) startsLine ||= '\n\r\u2028\u2029'.includes(c);
      else readOther();
    }
  }
  emit('end', '', 0);
  return tokens;
}
