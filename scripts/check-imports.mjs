// Checks that imports point one way: see docs/architecture.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const ALLOWED = {
  core: [],
  parquet: ['core'],
  storage: ['core'],
  delta: ['core'],
  iceberg: ['core'],
  spark: ['core'],
  ingest: ['core', 'parquet', 'storage'],
  sdk: ['core', 'parquet', 'storage', 'delta', 'iceberg', 'ingest'],
  migrate: ['core', 'sdk'],
  sql: ['core', 'sdk', 'migrate'],
  conformance: ['core', 'parquet', 'storage', 'sdk', 'migrate'],
  cli: ['core', 'parquet', 'storage', 'ingest', 'sdk', 'migrate', 'sql', 'spark', 'conformance'],
  bench: ['sdk', 'migrate'],
};
const PORTABLE = ['core', 'delta', 'iceberg'];

function faultOf(name, root, file, specifier) {
  if (specifier.startsWith('.')) {
    const target = resolve(dirname(file), specifier);
    return !target.endsWith('.json') && relative(root, target).startsWith('..') && 'reaches into another package';
  }
  if (isBuiltin(specifier)) return PORTABLE.includes(name) && 'needs Node';
  const other = /^@laketable\/([^/]+)/.exec(specifier)?.[1];
  return other !== undefined && !ALLOWED[name]?.includes(other) && 'points the wrong way';
}

const packages = [
  ...readdirSync('packages').map((name) => [name, join('packages', name)]),
  ['conformance', 'conformance'],
];
const faults = [];
let checked = 0;
for (const [name, root] of packages.filter(([, folder]) => existsSync(join(folder, 'src')))) {
  for (const path of readdirSync(join(root, 'src'), { recursive: true }).filter((entry) => entry.endsWith('.ts'))) {
    const file = join(root, 'src', path);
    const text = readFileSync(file, 'utf8');
    checked++;
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const fault = faultOf(name, root, file, fileName);
      if (fault) faults.push(`${file}: the import of ${fileName} ${fault}`);
    }
    if (name === 'core' && /([=!]==?|case) ['"](delta|iceberg)['"]/.test(text))
      faults.push(`${file}: tests a format's name`);
  }
}
// Tests outside the packages run the build. Their fixtures and stand-ins may use the source.
for (const path of readdirSync('test', { recursive: true }).filter((entry) => entry.endsWith('.test.ts'))) {
  for (const { fileName } of ts.preProcessFile(readFileSync(join('test', path), 'utf8')).importedFiles) {
    if (/^@laketable\/|\/src\//.test(fileName)) faults.push(`test/${path}: imports ${fileName}, and not the build`);
  }
}
console.log(faults.length > 0 ? faults.join('\n') : `Imports point one way in ${checked} files.`);
process.exit(faults.length > 0 || checked === 0 ? 1 : 0);
