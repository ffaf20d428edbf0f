export * from './external-sort.ts';
export * from './optimize.ts';
export * from './preexisting.ts';
export * from './refs.ts';
export * from './restore.ts';
export * from './vacuum.ts';
export * from './z-order.ts';
