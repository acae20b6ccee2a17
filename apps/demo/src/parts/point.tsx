import type { JSX } from 'preact';

/** `1,-2` as `(1, -2)`, which reads better in a sentence and which the library reads too. Other spellings stay. */
export const bracketed = (point: string): string => point.replace(/^([^\s,([][^\s,]*),([^\s,]+)$/, '($1, $2)');

export const Point = ({ text }: { text: string }): JSX.Element => <code>{bracketed(text)}</code>;
