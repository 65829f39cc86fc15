<script setup lang="ts">
import { formulaLines, type FormulaParts } from '#shared/presentation/fit/formula.ts';

defineProps<{ parts: FormulaParts }>();
</script>

<template>
  <div class="formula" role="status" aria-label="Formula">
    <template v-for="({ lead, term, remark }, index) in formulaLines(parts)" :key="index">
      <code class="sign">{{ lead }}</code>
      <div>
        <code>{{ term }}</code>
        <div v-if="remark" class="muted small">{{ remark }}</div>
      </div>
    </template>
  </div>
</template>

<style scoped>
.formula {
  display: grid;
  grid-template-columns: fit-content(45%) 1fr;
  align-items: baseline;
  gap: 4px 8px;
  padding: 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}

code {
  font-family: var(--font-code);
}

.sign {
  text-align: right;
}
</style>
