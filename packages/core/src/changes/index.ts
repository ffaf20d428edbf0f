export * from './commit-rows.ts';
export * from './former-types.ts';
export * from './net-changes.ts';
export * from './range.ts';
export * from './row-changes.ts';
export * from './sources.ts';
