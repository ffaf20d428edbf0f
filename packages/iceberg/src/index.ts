export { icebergFormat } from './format.ts';
export { catalogMetadataFile, dropVersionHint } from './metadata/hand-over.ts';
export { holdsIcebergView } from './metadata/views.ts';
export * from './rest/index.ts';
