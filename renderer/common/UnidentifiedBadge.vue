<script setup lang="ts">
import { UNIDENTIFIED } from '#shared/models/identified.ts';
</script>

<template>
  <span class="badge warn" :title="UNIDENTIFIED.text">{{ UNIDENTIFIED.label }}</span>
</template>
