export * from './declared-type.ts';
export * from './merge-fields.ts';
export * from './names.ts';
export * from './reserved.ts';
export * from './traverse.ts';
export * from './type-text.ts';
export * from './types.ts';
