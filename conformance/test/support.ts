import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Outcome, Report } from 'laketable/conformance';
import { onTestFinished } from 'vitest';

/** A folder that is removed when the test ends. */
export function scratch(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'laketable-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function idsWith(report: Report, outcome: Outcome): string[] {
  return [...new Set(report.cases.filter((result) => result.outcome === outcome).map(({ id }) => id))];
}

/** Every run that did not pass, in words that explain a failed assertion. */
export function notPassed(report: Report): string[] {
  const results = report.cases.filter(({ outcome }) => outcome !== 'passed');
  return [...report.problems, ...results.map((r) => `${r.outcome} ${r.id} (${r.format}): ${r.message}`)];
}
