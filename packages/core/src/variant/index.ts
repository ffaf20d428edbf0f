export { variantFromJs } from './from-js.ts';
export * from './origins.ts';
export { variantToJs, variantToJson } from './to-js.ts';
export { unshredVariants } from './unshred.ts';
