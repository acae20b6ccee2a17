export { MathError } from 'padic-numbers';
export { DEFAULT_LIMITS } from 'poly-series';
export {
  type CheckedJob,
  COMMAND_NAMES,
  checkedField,
  checkJob,
  FIELDS,
  type FieldName,
  fieldsOf,
  invalid,
  isCommandName,
  quoted,
} from './report/job.js';
