// The product's own sentences keep to the manual's words.
import { globSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';

/** Not as a flag, a quoted field or part of a longer name. */
const OTHER_WORD = /(?<![-"'\w])(item|objective|constraint)s?(?![-"'\w])/i;
/** It lists the names that people give their columns. */
const NOT_SENTENCES = /hints\.ts$/;

function textsOfScript(script: string): string[] {
  const texts: string[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('script.ts', script, ts.ScriptTarget.Latest));
  return texts.filter((text) => /\s|^[A-Z]/.test(text));
}

function textsOfComponent(source: string): string[] {
  const [, script = ''] = /<script.*?>$(.*?)<\/script>/ms.exec(source) ?? [];
  const [template = ''] = /<template>.*<\/template>/s.exec(source) ?? [];
  const code = /\{\{.*?\}\}|<!--.*?-->|\s(:|@|#|v-|class)[^\s=>]*(="[^"]*")?/gs;
  return [...textsOfScript(script), ...template.replace(code, '').split('\n')];
}

test('messages, help and screens say option, goal and limit', () => {
  const files = globSync('{shared,electron,renderer}/**/*.{ts,vue}', { cwd: projectPath('.') });
  expect(files.length).toBeGreaterThan(100);
  const strays = files.flatMap((file) => {
    const source = readFileSync(projectPath(file), 'utf8');
    if (NOT_SENTENCES.test(file) || !OTHER_WORD.test(source)) return [];
    const texts = file.endsWith('.vue') ? textsOfComponent(source) : textsOfScript(source);
    return texts.filter((text) => OTHER_WORD.test(text)).map((text) => `${file}: ${text}`);
  });
  expect(strays).toEqual([]);
});
