/** A type with no parameters. Names are Spark's: `timestamp` is an instant and `timestamp_ntz` a wall clock. */
export interface SimpleType {
  readonly kind:
    | 'boolean'
    | 'tinyint'
    | 'smallint'
    | 'int'
    | 'bigint'
    | 'float'
    | 'double'
    | 'string'
    | 'binary'
    | 'date'
    | 'time'
    | 'timestamp'
    | 'timestamp_ntz'
    | 'timestamp_ns'
    | 'timestamp_ntz_ns'
    | 'uuid'
    | 'variant'
    | 'void';
}

/** An exact number of `precision` digits (at most 38), `scale` of them after the point. */
export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

/** Exactly `length` bytes. */
export interface FixedType {
  readonly kind: 'fixed';
  readonly length: number;
}

/** Named fields. */
export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** A list of elements. */
export interface ArrayType {
  readonly kind: 'array';
  readonly element: Field;
}

/** Pairs of a key, which is never null, and a value. */
export interface MapType {
  readonly kind: 'map';
  readonly key: Field;
  readonly value: Field;
}

/** The type of a column or of a field within one. */
export type DataType = SimpleType | DecimalType | FixedType | StructType | ArrayType | MapType;

/** A column whose values the table numbers. */
export interface IdentityColumn {
  readonly start: bigint;
  readonly step: bigint;
  /** The furthest value handed out so far. */
  readonly last?: bigint;
  /** Whether a write may bring its own values. */
  readonly allowExplicit: boolean;
}

/** A column, or a part of one. */
export interface Field {
  /** Unique in the schema, and the field's identity across renames. */
  readonly id: number;
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  /**
   * The type as another engine declared it, where `type` only holds its values: `char(n)` or `varchar(n)` for a string,
   * and an interval such as `interval day to second` for a count of months (int) or microseconds (bigint).
   */
  readonly declaredType?: string;
  readonly comment?: string;
  /** A SQL expression for the value that a write gets when it leaves the field out. */
  readonly default?: string;
  /** A SQL literal for the value that rows written before the field existed have. */
  readonly initialDefault?: string;
  /** A SQL expression over other columns that this column always equals. */
  readonly generated?: string;
  readonly identity?: IdentityColumn;
}

/** The columns of a table, in order. */
export interface Schema {
  readonly fields: readonly Field[];
}
