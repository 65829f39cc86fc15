export * from '#shared/export/table.ts';
