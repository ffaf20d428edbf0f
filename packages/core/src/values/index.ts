export * from './bounds.ts';
export * from './bytes.ts';
export * from './calendar.ts';
export * from './compare.ts';
export * from './datetime.ts';
export * from './decimal.ts';
export * from './scalar.ts';
export * from './time-zone.ts';
