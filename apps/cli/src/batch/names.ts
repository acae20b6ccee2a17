import { FIELDS, type FieldName } from 'chabauty/internal';

export type Key = FieldName | 'id' | 'command';

const NAMES = new Map<string, Key>([
  ...(Object.keys(FIELDS) as FieldName[]).map((name): [string, Key] => [name, name]),
  ['id', 'id'],
  ['command', 'command'],
  ['equation', 'curve'],
  ['eqn', 'curve'],
  ['ainvs', 'curve'],
  ['prime', 'p'],
  ['n', 'precision'],
  ['form', 'forms'],
  ['generator', 'generators'],
  ['point', 'points'],
]);

/** The field that a key or a column's heading names, in any case, and with or without a flag's dashes. */
export const keyNamed = (heading: string): Key | undefined =>
  NAMES.get(
    heading
      .normalize('NFKC')
      .toLowerCase()
      .replace(/^[\s\p{Cf}#-]+|[\s\p{Cf}:]+$/gu, ''),
  );
