import type { AsOf, ExpressionSyntax } from '@laketable/core';
import type { TableName } from './names.ts';

export interface TableReference {
  readonly kind: 'table';
  readonly name: TableName;
  readonly asOf?: () => AsOf;
}

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface Join {
  readonly kind: 'join';
  readonly at: number;
  readonly type: JoinType;
  readonly left: From;
  readonly right: From;
  readonly on?: ExpressionSyntax;
  readonly using?: readonly string[] | 'natural';
}

export interface Aliased {
  readonly kind: 'aliased';
  readonly at: number;
  readonly input: From;
  readonly alias: string;
  readonly columns?: readonly string[];
}

export type From =
  | TableReference
  | Join
  | Aliased
  | { readonly kind: 'derived'; readonly query: Query }
  | { readonly kind: 'range'; readonly bounds: readonly bigint[] };

export type SelectItem =
  | { readonly syntax: ExpressionSyntax; readonly alias?: string; readonly text: string }
  | { readonly at: number; readonly qualifier: readonly string[]; readonly except: readonly string[] };

export interface Grouping {
  readonly kind: 'all' | 'plain' | 'sets';
  /** Every key, in the order written. */
  readonly keys: readonly ExpressionSyntax[];
  /** One set, unless the kind is `sets`. A ROLLUP or CUBE is given as the sets that it stands for. */
  readonly sets: readonly (readonly ExpressionSyntax[])[];
}

export interface Select {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: From;
  readonly where?: ExpressionSyntax;
  readonly grouping?: Grouping;
  readonly having?: ExpressionSyntax;
}

export interface SetOperation {
  readonly kind: 'set';
  readonly at: number;
  readonly operator: string;
  readonly left: Query;
  readonly right: Query;
}

export interface Values {
  readonly kind: 'values';
  readonly rows: readonly (readonly ExpressionSyntax[])[];
}

export interface SortKey {
  readonly syntax: ExpressionSyntax;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface Query {
  readonly body: Select | SetOperation | Values;
  readonly order?: readonly SortKey[];
  readonly limit?: bigint;
  readonly offset?: bigint;
}

export interface Window {
  readonly partition: readonly ExpressionSyntax[];
  readonly order: readonly SortKey[];
  /** Keywords and whole numbers only. */
  readonly frame: string;
}

/** A call of an aggregate or window function. */
export interface GroupCall {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly ExpressionSyntax[];
  readonly distinct: boolean;
  readonly ignoreNulls: boolean;
  readonly filter?: ExpressionSyntax;
  readonly window?: Window;
}

/** What a query allows in an expression beyond what a scan does. */
export type Lifted = GroupCall | { readonly kind: 'subquery' | 'exists'; readonly query: Query };

export function selectAll(from: From): Query {
  return { body: { kind: 'select', distinct: false, items: [{ at: 0, qualifier: [], except: [] }], from } };
}
