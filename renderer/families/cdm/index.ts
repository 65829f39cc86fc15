import { defineAsyncComponent } from 'vue';
import type { CdmModel } from '#shared/families/cdm/model.ts';
import { pick } from '#renderer/models/editing/names.ts';
import { utilityTable } from '#renderer/models/editing/parameter-table.ts';
import { mapSegments } from '#renderer/models/editing/segments.ts';
import type { FamilyView } from '../view.ts';

export const cdmView: FamilyView<CdmModel> = {
  title: 'Options sway each other',
  structureTab: 'Pulls',
  estimates:
    "Each option's mean log-odds against the reference, over the choices that offered both.",
  hint: 'Context-dependent (CDM), for decoys.',
  mainTable: utilityTable,
  withItems(model, _, sources) {
    const zeros = model.items.map(() => 0);
    return mapSegments(model, (segment) => ({
      ...segment,
      utilities: pick(segment.utilities, sources, 0),
      pulls: pick(segment.pulls, sources, zeros).map((row) => pick(row, sources, 0)),
      embedding: undefined,
    }));
  },
  // The paper's own CDMs have no utilities to speak of.
  whyStructureLeads: ({ fit, segments }) =>
    !fit && segments.every(({ utilities }) => new Set(utilities).size === 1)
      ? 'Every option has the same utility, so the pulls alone decide what is chosen.'
      : undefined,
  structure: defineAsyncComponent(() => import('./PullCards.vue')),
  moreTables: defineAsyncComponent(() => import('./PullEditor.vue')),
};
