/** What comes along when a curve over Q is copied from a session, a source file or a web page. */

const RATIONALS = String.raw`(?:QQ|Rationals\(\)|RationalField\(\))`;
const RING = String.raw`(?:PolynomialRing|ProjectiveSpace|AffineSpace)\((?:\d, *)?${RATIONALS}(?:, *\d)?(?:, *['"][xyz, ]+['"])?\)`;

/** In the order in which they are removed. */
const SURROUNDINGS = [
  // Comments. In the middle of a line, // and % could be operators.
  /(?<![^\s;])#.*/g,
  /(?<=^ {0,80}|; {0,80})(?:\/\/|%(?!\d+ =)).*/gm,
  /\/\*[^*]{0,999}\*\//g,
  // The prompts of SageMath, Magma and gp, and gp's number for a result.
  /^ {0,80}(?:sage:|\.\.\.\.:|gp ?>|[>?]|%\d+ =)/gm,
  // The ring or the ambient space, if it is over Q, and its name in a constructor.
  new RegExp(String.raw`^\s*\w+\.?<[xyz, ]+> *:?= *(?:${RING}|QQ\[(?:['"][xyz, ]+['"])?\])\s*;?`, 'i'),
  new RegExp(String.raw`(?<=Curve\()(?:${RATIONALS}|[AP]\d?) *,`),
  /, {0,9}[AP]\d?(?=\)[\s;]*$)/,
  // What SageMath and Magma print around an equation.
  /^\s*(?:[A-Za-z]+ ){0,3}Curve(?: of genus \d+)?(?: over Rational Field)?\s+defined\s+by\b/i,
  /(?:\bover|\\text\{ ?over ?\})\s+(?:Rational\s+Field|QQ?|ℚ|\\mathbb\{Q\}|\\QQ?)(?=[\s.$]*$)/,
];

/** A string of a program or of JSON, or code in Markdown. */
const QUOTED = /^(\s*)["'`“‘]([^"'`“”‘’]*)["'`”’](?=[\s;,]*$)/;

const blanked = (text: string): string => text.replace(/./g, ' ');

/** The text with those replaced by spaces, so that each column stays where it was. */
export const withoutSurroundings = (text: string): string =>
  SURROUNDINGS.reduce((rest, pattern) => rest.replace(pattern, blanked), text).replace(QUOTED, '$1 $2 ');
