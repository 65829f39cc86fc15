import '@fontsource-variable/inter/wght.css';
import './styles/element.css';
import './styles/tokens.css';
import './styles/base.css';
import './platform/jitless.ts';
import { createPinia, disposePinia } from 'pinia';
import { createApp, watch } from 'vue';
import AppShell from './shell/AppShell.vue';
import { notifyFailure } from './shell/notices.ts';
import { workspaceSwitches } from './shell/workspace.ts';

// Each workspace gets an app of its own, so that no store can carry an id over from the last one.
watch(
  workspaceSwitches,
  (_count, _previous, onCleanup) => {
    const pinia = createPinia();
    const app = createApp(AppShell).use(pinia);
    app.config.errorHandler = notifyFailure;
    app.mount('#app');
    onCleanup(() => {
      app.unmount();
      disposePinia(pinia);
    });
  },
  { immediate: true },
);
