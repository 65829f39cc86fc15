<script setup lang="ts">
import EmptyState from '../common/EmptyState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
</script>

<template>
  <ScreenLayout title="Models"><EmptyState title="Nothing here yet" /></ScreenLayout>
</template>
