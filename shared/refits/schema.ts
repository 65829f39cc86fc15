// What a fit keeps in the model file, so that an answer can carry its evidence without the data.
import { z } from 'zod';

export const keptEvidenceSchema = z.object({
  /** How many refits each segment holds. */
  refits: z.int().min(2).max(1000),
  segments: z.array(
    z.object({
      /** Of the fitted parameters. It no longer matches once they are edited. */
      checksum: z.number(),
      /** See packing.ts. */
      packed: z.base64(),
    }),
  ),
  /** Of an MNL: the p-value of the test for context effects in its data. */
  contextPValue: z.number().min(0).max(1).optional(),
});
export type KeptEvidence = z.infer<typeof keptEvidenceSchema>;
