import { Aim, Clock, Coin, DataAnalysis, Operation } from '@element-plus/icons-vue';
import { defineAsyncComponent, type Component } from 'vue';
import type { Screen } from './navigation.ts';

/** In the order of the rail. */
export const screens: Record<Screen, { label: string; icon: Component; view: Component }> = {
  data: {
    label: 'Data',
    icon: Coin,
    view: defineAsyncComponent(() => import('../data/DataScreen.vue')),
  },
  models: {
    label: 'Models',
    icon: DataAnalysis,
    view: defineAsyncComponent(() => import('../models/ModelsScreen.vue')),
  },
  optimize: {
    label: 'Optimize',
    icon: Aim,
    view: defineAsyncComponent(() => import('../optimize/OptimizeScreen.vue')),
  },
  runs: {
    label: 'Runs',
    icon: Clock,
    view: defineAsyncComponent(() => import('../runs/RunsScreen.vue')),
  },
  simulate: {
    label: 'Simulate',
    icon: Operation,
    view: defineAsyncComponent(() => import('../simulator/SimulatorScreen.vue')),
  },
};

export const screenNames = Object.keys(screens) as Screen[];
