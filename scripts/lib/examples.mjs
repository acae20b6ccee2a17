// The examples in the docs. A ```ts block is a whole program, and `expr; // => text` claims that String(expr) is text.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './workspace.mjs';

/** The ```ts blocks of a Markdown file, or of the TSDoc in a source file, each with the line on which it starts. */
export function examplesIn(path) {
  const text = readFileSync(join(root, path), 'utf8');
  const prose = path.endsWith('.md') ? text : text.replace(/^ *\* ?/gm, '');
  return [...prose.matchAll(/^ *```(?:ts|typescript)\r?\n(.*?)^ *```/gms)].map((match) => ({
    path,
    line: prose.slice(0, match.index).split('\n').length,
    code: match[1],
  }));
}

const CLAIM = /^(?:[ \t]*|[ \t]*\r?\n[ \t]*)\/\/ =>(.*)/;

const HELPER = `
function checkClaim(source: string, values: unknown[], claimed: string): void {
  const found = values.map(String).join(' ');
  if (found !== claimed) throw new Error(source + ' is ' + found + ', not ' + claimed);
}
export {};
`;

/** The example as a program that throws unless each of its claims holds. */
export function withClaimsChecked(code) {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const claim = (ts.isExpressionStatement(node) || ts.isVariableStatement(node)) && CLAIM.exec(code.slice(node.end));
    if (!claim) return ts.forEachChild(node, visit);
    const { expression } = node;
    const isLog = expression && ts.isCallExpression(expression) && expression.expression.getText() === 'console.log';
    const parts = isLog ? expression.arguments : [expression ?? node.declarationList.declarations[0].name];
    const source = parts.map((part) => part.getText()).join(', ');
    const check = `checkClaim(${JSON.stringify(source)}, [${source}], ${JSON.stringify(claim[1].trim())});`;
    edits.push({ start: expression ? node.getStart() : node.end, end: node.end, check });
  };
  visit(file);
  if (edits.length !== code.split('// =>').length - 1) throw new Error('A "// =>" does not follow a whole statement.');
  return (
    edits.reduceRight((text, { start, end, check }) => text.slice(0, start) + check + text.slice(end), code) + HELPER
  );
}
