// Why a formula gives no number on a row: the innermost part of it that gives none.
import type jsep from 'jsep';
import { quote } from '../../support/text.ts';
import { nameIn } from './expression.ts';

/** A clause, such as "its formula divides by zero". `valueOf` gives a part's value on the row. */
export function causeOfGap(
  tree: jsep.Expression,
  valueOf: (part: jsep.Expression) => number | string,
): string {
  const name = nameIn(tree);
  if (name !== undefined) return `${quote(name)} is empty`;
  const node = tree as jsep.CoreExpression;
  const parts = partsOf(node, valueOf);
  const values = parts.map(valueOf);
  const gap = values.findIndex((value) =>
    typeof value === 'number' ? !Number.isFinite(value) : value === '',
  );
  if (gap >= 0) return causeOfGap(parts[gap], valueOf);
  if (node.type === 'CallExpression')
    return `its formula takes ${nameIn(node.callee)}(${values.join(', ')})`;
  if (node.type !== 'BinaryExpression') return 'its formula gives no number';
  return '/%'.includes(node.operator) && values[1] === 0
    ? 'its formula divides by zero'
    : `its formula takes ${values.join(` ${node.operator} `)}`;
}

/** Those on which its value depends: of a condition's two branches, only the one that is taken. */
function partsOf(
  node: jsep.CoreExpression,
  valueOf: (part: jsep.Expression) => number | string,
): jsep.Expression[] {
  const taken = ([test, yes, no]: jsep.Expression[]): jsep.Expression[] => [
    test,
    valueOf(test) ? yes : no,
  ];
  if (node.type === 'UnaryExpression') return [node.argument];
  if (node.type === 'BinaryExpression') return [node.left, node.right];
  if (node.type === 'ConditionalExpression')
    return taken([node.test, node.consequent, node.alternate]);
  if (node.type !== 'CallExpression') return [];
  return nameIn(node.callee) === 'if' ? taken(node.arguments) : node.arguments;
}
