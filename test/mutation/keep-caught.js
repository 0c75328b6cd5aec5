// Between the two passes: leaves only the caught mutants in Stryker's record, so that it tests all the others again.
import { readFileSync, writeFileSync } from 'node:fs';

const RECORD = new URL('../../reports/stryker-incremental.json', import.meta.url);

const record = JSON.parse(readFileSync(RECORD, 'utf8'));
for (const file of Object.values(record.files)) {
  file.mutants = file.mutants.filter(({ status }) => status === 'Killed' || status === 'Timeout');
}
writeFileSync(RECORD, JSON.stringify(record));
