// Writes the files in resources/samples. The draws are seeded, so they come out the same every time.
import { writeFileSync } from 'node:fs';
import { samples } from '#shared/api/samples.ts';
import { sampleCsv } from './sample-data.ts';

for (const sample of samples) {
  writeFileSync(new URL(`../resources/samples/${sample.file}`, import.meta.url), sampleCsv(sample));
}
