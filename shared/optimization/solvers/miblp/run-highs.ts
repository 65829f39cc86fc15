import type { Highs } from 'highs';
import { messageOf } from '../../../support/errors.ts';
import type { Search } from '../../search.ts';
import type { Formulation } from './linear-program.ts';

/** At HiGHS's default of 1e-6, sets whose D differs by more than our tolerance look alike. */
const FEASIBILITY_TOLERANCE = 1e-9;

/** What HiGHS says of the program. It holds only to HiGHS's tolerances, and at times not at all. */
export interface Claim {
  timedOut: boolean;
  lossBound: number;
  /** Why HiGHS gave up, if it did. It then claims nothing. */
  failure?: string;
}

let loading: Promise<Highs> | undefined;

async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader is one `default` deeper.
  const module = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return module.default();
}

/**
 * Offers the search each set that HiGHS finds until the search's clock reads `deadline` seconds.
 * It has `grace` seconds more to stop by itself, and so to give its bound.
 */
export async function runHighs(
  search: Search,
  formulation: Formulation,
  deadline: number,
  grace = 0,
): Promise<Claim> {
  try {
    const highs = await (loading ??= loadHighs());
    const work = (): Claim => solveOn(highs, search, formulation, deadline);
    const { breakOff } = search.hooks;
    // HiGHS can go for seconds without a look at the clock.
    const claim = breakOff ? breakOff(deadline + grace - search.seconds(), work) : work();
    if (claim) return claim;
    loading = undefined;
    return { timedOut: true, lossBound: -Infinity };
  } catch (error) {
    // WebAssembly that has aborted cannot be used again.
    loading = undefined;
    return { timedOut: false, lossBound: -Infinity, failure: messageOf(error) };
  }
}

function solveOn(
  highs: Highs,
  search: Search,
  { program, items }: Formulation,
  deadline: number,
): Claim {
  const { callbackType, modelStatus } = highs.constants;
  const offer = (solution: Float64Array): void => {
    const chosen = items.filter((_, column) => solution[column] > 0.5);
    search.offer([...search.instance.required, ...chosen]);
  };

  return highs.withModel(program.toHighs(), (model) => {
    model.options.set({
      output_flag: false,
      time_limit: Math.max(0, deadline - search.seconds()),
      mip_rel_gap: 0,
      mip_abs_gap: search.settings.tolerance / 4,
      mip_feasibility_tolerance: FEASIBILITY_TOLERANCE,
    });
    model.run({
      [callbackType.mipImprovingSolution]({ data }) {
        if (data.mip_solution) offer(data.mip_solution);
      },
      [callbackType.mipInterrupt](event) {
        if (search.seconds() >= deadline || search.outOfTime()) event.interrupt();
      },
    });
    search.evaluated += Math.max(0, Number(model.info.get('mip_node_count')));

    const status = model.getModelStatus();
    if (status === modelStatus.optimal) offer(model.getSolution().colValue);
    return {
      timedOut: status === modelStatus.timeLimit || status === modelStatus.interrupted,
      lossBound: Number(model.info.get('mip_dual_bound')),
    };
  });
}
