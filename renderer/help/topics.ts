interface Topic {
  title: string;
  introduction: string;
  entries: [term: string, text: string][];
}

export type HelpTopic = 'start' | 'data' | 'models' | 'goals' | 'responsible';

export const topics: Record<HelpTopic, Topic> = {
  start: {
    title: 'Getting started',
    introduction:
      'What people pick depends on what else is on offer. Choicewright learns how from your data, and finds which options to add to a menu. Nothing leaves this computer.',
    entries: [
      [
        'Data',
        'Open a file of choices: who picked what, from which options. Split the people into segments.',
      ],
      ['Models', 'Fit a choice model. Each segment gets its own preferences.'],
      [
        'Optimize',
        'Name the base options, which are always offered, a goal and any limits. You get the options to add, and whether that set is proved to be the best.',
      ],
      ['Runs', 'Saved answers, to compare, repeat and export.'],
      [
        'Simulate',
        'Change a price, drop an option or add a product, and see who moves where. Named scenarios stand side by side.',
      ],
      [
        'Workspaces',
        'A workspace is one file that holds datasets, models and runs. Changes are saved as you make them.',
      ],
    ],
  },
  data: {
    title: 'Data layouts',
    introduction:
      'CSV, Excel (xlsx), SPSS, Stata, SAS transport, R, Sawtooth, Parquet, JSON and PrefLib files open as they are, zipped or not. The layout is guessed from the contents: check the first choices as understood, and correct it if need be.',
    entries: [
      [
        'A row for each option',
        'The rows of one case share a key, and a column marks the option that was chosen. Often called long.',
      ],
      [
        'A row for each choice',
        'A column holds the choice. Others may say which options were available. Often called wide.',
      ],
      [
        'Options in slots',
        'Each of several columns names one option that was shown, and another says which was chosen.',
      ],
      ['Options in one cell', 'One cell lists the options, such as car|bus|bike.'],
      ['Counts for pairs', 'A square table of how often each option was preferred to each other.'],
      [
        'Rankings',
        'A ranking counts as its first choice, or as one choice after another from what is left.',
      ],
    ],
  },
  models: {
    title: 'Models',
    introduction:
      'The models differ in how an added option can change the choice among the others. If in doubt, compare them on the Models screen: it scores each on choices that it was not fitted to.',
    entries: [
      [
        'Multinomial logit (MNL)',
        'Each option has one utility. An added option draws from all others in proportion, so it never changes which of them a segment prefers.',
      ],
      [
        'Context-dependent model (CDM)',
        'Each option on offer also pulls the utility of every other up or down. This captures decoys. It needs data in which the sets vary; a low rank needs less.',
      ],
      [
        'Nested logit',
        'Options sit in a tree of nests, and a chooser picks a nest, then an option in it. An added option draws most from its own nest, the more so the lower the nest’s λ. In the paper’s kind a nest has a fixed utility and no λ.',
      ],
      [
        'Elimination by aspects (EBA)',
        'Options have aspects, such as cheap or meat-free. A chooser picks an aspect, discards the options without it, and repeats until one is left.',
      ],
      [
        'Latent classes',
        'An MNL for each of several groups of people, which are found from their repeated choices and become the segments.',
      ],
      [
        'Mixed logit',
        'An MNL in which some coefficients vary from person to person. An added option draws most from those with like attributes.',
      ],
    ],
  },
  goals: {
    title: 'Goals and limits',
    introduction:
      'Disagreement is the difference between two segments in their probability of choosing a base option, summed over the base options and over all pairs of segments. It is given in percentage points.',
    entries: [
      [
        'Agreement',
        'Add the options that make disagreement least. Segments can also seem to agree because all of them leave the base options, so watch the share that the base keeps, set a limit on it, or count only those who stay.',
      ],
      [
        'Disagreement',
        'Add the options that make disagreement greatest, to tell segments apart or to learn how far they could be driven apart.',
      ],
      [
        'Promotion',
        'Add the options that make a target the favourite base option of as many segments as possible. Under an MNL no addition can change a favourite.',
      ],
      [
        'Revenue and share',
        'Offer the options that earn most per choice, or that win your options the most choices. Put competitors and “none” in the base. With margins for prices, revenue is profit.',
      ],
      [
        'Today’s menu',
        'Options that are on offer now and may be dropped. The gain is measured from this menu.',
      ],
      [
        'Limits',
        'A limit is a rule that the answer must obey: how many options to add or drop, which to always or never offer, groups of which only one is offered, a budget, the share of every segment that the base options must keep, or how close to stay to the sets in the data.',
      ],
      [
        'What a proof covers',
        'A proved answer is the best set under the fitted model and your limits. Whether the data supports it is another matter: read the warnings, and resample.',
      ],
    ],
  },
  responsible: {
    title: 'Responsible use',
    introduction:
      'Shaping a menu steers people without their noticing. A method that builds consensus or favours a greener option can just as well divide a group or push a bad deal. Tomlinson and Benson, whose methods these are, discuss this in Appendix D of “Choice Set Optimization Under Discrete Choice Models of Group Decisions” (ICML 2020).',
    entries: [
      [
        'Mind who gains',
        'Whoever holds both the data and the menu has power over the choosers. Ask whether they would accept the change if you told them its purpose.',
      ],
      [
        'Use it in defence',
        'The same analysis shows how easily a ballot or a menu could be rigged, and which additions should raise suspicion.',
      ],
      [
        'Take care with segments',
        'Splitting by health, ethnicity, age or income can turn a tailored menu into unfair or unlawful treatment.',
      ],
      [
        'Test before you act',
        'An answer is a prediction, often for a menu that nobody has faced. Try it on a small scale first.',
      ],
    ],
  },
};
