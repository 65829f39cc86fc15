<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import WelcomeScreen from '../welcome/WelcomeScreen.vue';
import { useCommands } from './commands.ts';
import DropTarget from './DropTarget.vue';
import { useNavigation } from './navigation.ts';
import NavigationRail from './NavigationRail.vue';
import { screens } from './screens.ts';

const HelpDialog = defineAsyncComponent(() => import('../help/HelpDialog.vue'));

const navigation = useNavigation();
const view = computed(() =>
  navigation.screen === 'welcome' ? WelcomeScreen : screens[navigation.screen].view,
);

useCommands();
</script>

<template>
  <div class="workspace">
    <NavigationRail />
    <main class="grow">
      <KeepAlive><component :is="view" /></KeepAlive>
    </main>
    <HelpDialog v-if="navigation.helpTopic" />
    <DropTarget />
  </div>
</template>

<style scoped>
.workspace {
  display: flex;
  height: 100%;
  overflow: hidden;
}
</style>
