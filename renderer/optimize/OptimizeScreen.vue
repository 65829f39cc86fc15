<script setup lang="ts">
import EmptyState from '../common/EmptyState.vue';
import ScreenLayout from '../common/ScreenLayout.vue';
</script>

<template>
  <ScreenLayout title="Optimize"><EmptyState title="Nothing here yet" /></ScreenLayout>
</template>
