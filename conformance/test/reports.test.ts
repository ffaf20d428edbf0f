import { toHtml, toJUnit, toMarkdown, toText } from 'laketable/conformance';
import { expect, test } from 'vitest';
import { reportOf } from '../src/report/report.ts';

const HOSTILE = '<script>"a" & \x1b[2J\0|</script>';
const base = { feature: 'Types', title: 'A title', format: 'delta', spec: 'Primitive Types', writer: 'w', reader: 'r' };
const report = reportOf(
  [
    { ...base, id: 'types/a', outcome: 'passed' },
    { ...base, id: 'types/b', outcome: 'failed', message: `wrong rows\n- missing ${HOSTILE}`, table: '/kept' },
    { ...base, id: 'types/c', outcome: 'known-failure', message: 'wrong', reason: 'A bug.' },
    { ...base, id: 'types/a', outcome: 'unsupported', reader: HOSTILE, message: HOSTILE },
    { ...base, id: 'merge/a', outcome: 'passed', feature: 'Merge', format: 'iceberg', migrated: true },
  ],
  [{ name: HOSTILE, version: HOSTILE }],
  ['A problem.'],
);

test('the terminal report has each failure with its difference and table, and no control characters', () => {
  const text = toText(report);
  expect(text).toMatch(/FAILED types\/b \(delta, w → r\).*Primitive Types.*- missing.*Table: \/kept/s);
  expect(text).toMatch(/A problem\.\n\n2 passed, 1 failed, 1 unsupported, 1 known to fail\n$/);
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('JUnit counts only passes as passes, and a problem as a failure', () => {
  const xml = toJUnit(report);
  expect(xml).toContain('<testsuite name="w → r, delta" tests="3" failures="1" errors="0" skipped="1">');
  expect(xml.match(/<failure /g)).toHaveLength(2);
  expect(xml.match(/<skipped /g)).toHaveLength(2);
  expect(xml.replaceAll('\n', '')).not.toMatch(/<script|\p{Cc}/u);
});

test('the page shows text as text, and fetches nothing', () => {
  const html = toHtml(report);
  expect(html).toContain('<td class="failed">1/3, 1 known, 1 failed</td>');
  expect(html).toMatch(/href="#failure-0".*id="failure-0"/s);
  expect(html).not.toMatch(/<script|src=|https?:|url\(/);
});

test('the Markdown matrix has a table for each format', () => {
  const markdown = toMarkdown(report);
  expect(markdown).toContain('| Types | 1/3, 1 known, 1 failed | 0/1 |\n');
  expect(markdown).toContain('| Apache Iceberg | w → migrate → r |\n| --- | --- |\n| Merge | 1/1 |\n');
});
