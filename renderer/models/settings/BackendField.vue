<script setup lang="ts">
// A setting of this computer, not of the model: the backend keeps it.
import { computed, shallowRef, watch } from 'vue';
import type { BackendChoice, BackendSetting } from '#shared/api/tensorflow.ts';
import SelectField from '../../common/SelectField.vue';
import { call } from '../../platform/index.ts';
import { useLibrary } from '../../shell/library.ts';
import { notifyFailure } from '../../shell/notices.ts';

const library = useLibrary();
const setting = shallowRef<BackendSetting | null>(null);

const options = computed(() => [
  { value: 'auto', label: 'Automatic' },
  { value: 'wasm', label: 'WebAssembly' },
  setting.value?.nativeInstalled
    ? { value: 'native', label: 'Native' }
    : { value: 'native', label: 'Native (not installed)', disabled: true },
]);

const hint = computed(() => {
  const failure = setting.value?.nativeFailure;
  return failure
    ? `The native one failed, so fits use WebAssembly until you pick it again. ${failure.reason}`
    : 'For every fit on this computer. It changes the speed, not the fit.';
});

/** After a failure, what is shown is what fits really use. */
const shown = computed(() => {
  const { choice = 'auto', nativeFailure } = setting.value ?? {};
  return choice === 'native' && nativeFailure ? 'wasm' : choice;
});

function show(request: Promise<BackendSetting>): void {
  request.then((answer) => (setting.value = answer), notifyFailure);
}

// Any fit may be the one in which the native back end fails.
watch(
  () => library.models,
  () => show(call('installation.backend', {})),
  { immediate: true },
);
</script>

<template>
  <SelectField
    label="Back end"
    :hint
    :options
    :model-value="shown"
    @update:model-value="
      (choice: BackendChoice) => show(call('installation.setBackend', { choice }))
    "
  />
</template>
