export { bindAssignment, bindExpression, bindPredicate, bindUnchecked, parseLiteral } from './bind/binder.ts';
export { checkOrderable } from './bind/coercion.ts';
export { allOf, anyOf, isAmong } from './bind/logic.ts';
export { parseColumnPath, resolveColumn } from './bind/names.ts';
export { checkConstants } from './bind/nodes.ts';
export {
  asEquality,
  type BoundExpression,
  conjuncts,
  type FieldReference,
  fieldReference,
  type Relation,
  referencedIds,
} from './bound.ts';
export { assignTo } from './cast/assign.ts';
export { compareValues } from './eval/compare.ts';
export { evaluate, evaluatePredicate } from './eval/evaluate.ts';
export { rowKernel } from './eval/rows.ts';
export { literalText } from './literal-text.ts';
export { fileFilter } from './prune/file-filter.ts';
export { type FilterSieve, sievesOf } from './prune/sieves.ts';
export { type Expression, expressionText, parseExpression, type Sql, type SqlValue, sql, sqlSource } from './sql.ts';
export { TokenCursor } from './syntax/cursor.ts';
export { parseSchema, parseType, readColumn, readExpressionText, readSchema } from './syntax/ddl.ts';
export type { SqlToken } from './syntax/lexer.ts';
export { readExpression } from './syntax/parser.ts';
export type { SqlSource } from './syntax/source.ts';
export type { ExpressionSyntax } from './syntax/tree.ts';
export { readType } from './syntax/type-parser.ts';
export { isExact, isFloating } from './types.ts';
