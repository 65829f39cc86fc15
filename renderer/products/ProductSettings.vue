<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { attributeNames } from '#shared/models/attributes.ts';
import { whyNoProducts } from '#shared/population/products.ts';
import { countOf } from '#shared/support/text.ts';
import SettingsGroup from '../common/SettingsGroup.vue';
import { useQuestion, type Question } from '../optimize/question.ts';

const props = defineProps<{ question: Question }>();

const asking = useQuestion();
const model = computed(() => props.question.revision.model);
const count = computed(() => model.value.products?.length ?? 0);
const refusal = computed(() => whyNoProducts(model.value));
/** The options of such a study are places on a card, so there is nothing else to ask about. */
const isNeeded = computed(() => model.value.utility?.isUnlabelled && count.value === 0);
</script>

<template>
  <SettingsGroup
    v-if="attributeNames(model).length > 0"
    :key="question.revision.id"
    title="New products"
    :collapsed="!isNeeded && count === 0"
    :summary="count > 0 ? countOf(count, 'product') : 'none'"
  >
    <p v-if="refusal" class="muted small">{{ refusal }}</p>
    <template v-else>
      <p v-if="isNeeded" class="muted small">
        This study's options are places on a card. Say which products you could offer.
      </p>
      <ElButton
        :type="isNeeded ? 'primary' : 'default'"
        plain
        @click="asking.isEditingProducts = true"
      >
        {{ count > 0 ? 'Change the products…' : 'Define products…' }}
      </ElButton>
    </template>
  </SettingsGroup>
</template>
