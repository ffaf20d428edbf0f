// Checks that the bundler only links: each module in `dist` has the operators, literals and control flow of its source.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

const REGION = /^\/\/#region (\S+\.ts)\n(.*?)^\/\/#endregion/gms;
const COMPILER = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext };

/** What a node adds to the code's meaning. Names are left out, since linking changes them. */
function tokenOf(node) {
  if (ts.isNumericLiteral(node)) return `number ${Number(node.text)}`;
  if (ts.isBigIntLiteral(node)) return `bigint ${BigInt(node.text.slice(0, -1))}`;
  if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return `text ${JSON.stringify(node.text)}`;
  if (ts.isBinaryExpression(node)) return `operator ${ts.tokenToString(node.operatorToken.kind)}`;
  if (ts.isPrefixUnaryExpression(node)) return `prefix ${ts.tokenToString(node.operator)}`;
  const kind = ts.SyntaxKind[node.kind];
  return /^(If|For|While|Do|Return|Throw|Try|Case|Conditional|Call|New|Await|True|False|Null)/.test(kind) && kind;
}

function tokensOf(code) {
  const tokens = [];
  const visit = (node) => {
    const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    if (isImport || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    tokens.push(tokenOf(node));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('module.js', code, ts.ScriptTarget.ESNext));
  return tokens.filter(Boolean);
}

const faults = [];
let checked = 0;
for (const chunk of readdirSync('dist').filter((name) => name.endsWith('.js'))) {
  for (const [, path, code] of readFileSync(`dist/${chunk}`, 'utf8').matchAll(REGION)) {
    const source = tokensOf(ts.transpile(readFileSync(path, 'utf8'), COMPILER));
    const built = tokensOf(code);
    const at = [...source, undefined].findIndex((token, i) => token !== built[i]);
    if (at >= 0)
      faults.push(`${path}: ${source.slice(at, at + 3).join(', ')} became ${built.slice(at, at + 3).join(', ')}`);
    checked++;
  }
}
console.log(faults.length > 0 ? faults.join('\n') : `The build has the code of its source in ${checked} modules.`);
process.exit(faults.length > 0 || checked === 0 ? 1 : 0);
