import type { Component } from 'vue';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Trees } from '#shared/models/structure.ts';
import type { ParameterTable } from '../models/editing/parameter-table.ts';

/** What an editor shows that its model cannot hold. It is undone with the model. */
export interface EditorState {
  /** Each segment has a tree of its own, even if all are still alike. */
  separateTrees?: boolean;
  /** The aspects in their order, with those that no item has yet. */
  columns?: string[];
}

/** How the window shows and edits a family. Every component is given the `model`. */
export interface FamilyView<Model extends ChoiceModel> {
  /** What the model says of people. */
  title: string;
  hint: string;
  /** How to read a fit's estimates. */
  estimates: string;
  /** Whether they are ratios of weights, for a logarithmic axis, and not utilities. */
  hasWeights?: boolean;
  /** The utilities, or what stands for them. */
  mainTable(model: Model): ParameterTable;
  /** The parameters for other items. `sources` has each one's old index, or `NEW`. */
  withItems(model: Model, items: string[], sources: number[]): Model;
  /** What keeps a draft from being used, as a sentence. */
  problem?(model: Model, state: EditorState): string | undefined;
  /** A sentence, where the summary should show `structure` in place of the main table. */
  whyStructureLeads?(model: Model): string | undefined;
  /** The name of the tab that shows what only this family has. */
  structureTab?: string;
  /** That tab. It may emit `edit`. */
  structure?: Component;
  /** For a family that takes a tree. It then gets the tree's editor and drawing. */
  trees?: {
    /** What sets it apart from the others that do. */
    name: string;
    explanation: string;
    /** The parameters for other trees. */
    withTrees(model: Model, trees: Trees): Model;
  };
  /** Stands above a draft's tables. It is given the `state`, and emits `change` with a model and a state. */
  editor?: Component;
  /** Stands below a draft's main table, and emits `change` with a model. */
  moreTables?: Component;
}
