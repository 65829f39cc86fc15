// Arithmetic and comparisons over a row. jsep gives the tree, and only what is listed here is evaluated.
import jsep from 'jsep';
import { messageOf } from '../../support/errors.ts';
import { listNames, quote } from '../../support/text.ts';
import { labelKey } from '../cells.ts';

/** A missing number is NaN, and missing text is empty. */
export type Operand =
  | { type: 'number'; at: (row: number) => number }
  | { type: 'text'; at: (row: number) => string; asNumber?: () => Operand };
type Numeric = (row: number) => number;

/** What is wrong with an expression, as a clause. */
export class ExpressionError extends Error {}

const LONGEST = 2000;

jsep.addBinaryOp('^', 11, true);
jsep.addBinaryOp('=', 6);
jsep.addBinaryOp('and', 2);
jsep.addBinaryOp('or', 1);

type Operation = (a: number, b: number) => number;
/** Whatever depends on a missing value is missing. */
const test =
  (holds: (a: number, b: number) => boolean): Operation =>
  (a, b) =>
    Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));
const both: Operation = (a, b) => (a === 0 || b === 0 ? 0 : Number.isNaN(a + b) ? NaN : 1);
const either: Operation = (a, b) => (a || b ? 1 : a + b);

const spellings = new Map(
  Object.entries({ '=': '==', '**': '^', '&': '&&', and: '&&', '|': '||', or: '||' }),
);
const operations = new Map<string, Operation>(
  Object.entries<Operation>({
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    '%': (a, b) => a % b,
    '^': Math.pow,
    '==': test((a, b) => a === b),
    '!=': test((a, b) => a !== b),
    '<': test((a, b) => a < b),
    '<=': test((a, b) => a <= b),
    '>': test((a, b) => a > b),
    '>=': test((a, b) => a >= b),
    '&&': both,
    '||': either,
  }),
);
const { abs, ceil, exp, floor, log, log10, max, min, pow, round, sqrt } = Math;
const functions = new Map<string, (...values: number[]) => number>(
  Object.entries({ abs, ceil, exp, floor, log, log10, max, min, pow, round, sqrt }),
);

export function parseExpression(text: string): jsep.Expression {
  if (text.length > LONGEST) throw new ExpressionError(`it is longer than ${LONGEST} characters`);
  // A name with spaces or signs stands between backticks.
  const plain = text.replace(/"[^"]*"|'[^']*'|`([^`]*)`/g, (whole, name?: string) =>
    name === undefined ? whole : `column(${JSON.stringify(name)})`,
  );
  try {
    return jsep(plain);
  } catch (error) {
    throw new ExpressionError(messageOf(error).replace(/^./, (first) => first.toLowerCase()));
  }
}

/** `operandOf` gives the meaning of a name. */
export function compile(tree: jsep.Expression, operandOf: (name: string) => Operand): Operand {
  const node = tree as jsep.CoreExpression;
  const inner = (child: jsep.Expression): Operand => compile(child, operandOf);
  const name = nameIn(node);
  if (name !== undefined) return operandOf(name);
  if (node.type === 'Literal' && node.value !== null) {
    const { value } = node;
    if (typeof value === 'string') return { type: 'text', at: () => value };
    const number = Number(value);
    return { type: 'number', at: () => number };
  }
  if (node.type === 'UnaryExpression' && '-+!'.includes(node.operator)) {
    const at = numeric(inner(node.argument));
    if (node.operator === '!') return { type: 'number', at: (row) => 1 - abs(Math.sign(at(row))) };
    return { type: 'number', at: node.operator === '-' ? (row) => -at(row) : at };
  }
  if (node.type === 'BinaryExpression') return binary(node, inner(node.left), inner(node.right));
  if (node.type === 'ConditionalExpression')
    return conditional([node.test, node.consequent, node.alternate].map(inner));
  if (node.type === 'CallExpression')
    return call(nameIn(node.callee) ?? '', node.arguments.map(inner));
  throw new ExpressionError('it is not one formula of columns, numbers, signs and functions');
}

/** price, price.beach or column("unit price"). */
export function nameIn(tree: jsep.Expression): string | undefined {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MemberExpression' && !node.computed) {
    const parts = [nameIn(node.object), nameIn(node.property)];
    return parts.includes(undefined) ? undefined : parts.join('.');
  }
  const isQuoted = node.type === 'CallExpression' && nameIn(node.callee) === 'column';
  const value = isQuoted ? node.arguments[0]?.value : undefined;
  return typeof value === 'string' ? value : undefined;
}

function numeric(operand: Operand): Numeric {
  if (operand.type === 'number') return operand.at;
  if (operand.asNumber) return numeric(operand.asNumber());
  throw new ExpressionError('it has text where a number is needed');
}

function binary(node: jsep.BinaryExpression, left: Operand, right: Operand): Operand {
  const sign = spellings.get(node.operator) ?? node.operator;
  const operation = operations.get(sign);
  if (!operation) throw new ExpressionError(`the sign ${node.operator} is not known`);
  // Spreadsheets read −x^2 as (−x)², and mathematics as −(x²).
  if (sign === '^' && node.left.type === 'UnaryExpression')
    throw new ExpressionError('-x^2 can be read in two ways, so write -(x^2) or pow(-x, 2)');
  const isLiteralText = (side: jsep.Expression): boolean => typeof side.value === 'string';
  const areLabels =
    (left.type === 'text' && right.type === 'text') || [node.left, node.right].some(isLiteralText);
  if ((sign === '==' || sign === '!=') && areLabels) {
    const numbering = new Map<string, number>();
    const [a, b] = [numbered(left, numbering), numbered(right, numbering)];
    return { type: 'number', at: (row) => operation(a(row), b(row)) };
  }
  const [a, b] = [numeric(left), numeric(right)];
  return { type: 'number', at: (row) => operation(a(row), b(row)) };
}

/** Gives like labels the same number, whatever their case and spacing. */
function numbered({ at }: Operand, numbering: Map<string, number>): Numeric {
  const known = new Map<string | number, number>([
    ['', NaN],
    [NaN, NaN],
  ]);
  return (row) => {
    const value = at(row);
    if (!known.has(value)) {
      const key = labelKey(String(value));
      if (!numbering.has(key)) numbering.set(key, numbering.size);
      known.set(value, numbering.get(key) ?? NaN);
    }
    return known.get(value) ?? NaN;
  };
}

function conditional([condition, yes, no]: Operand[]): Operand {
  const holds = numeric(condition);
  const pick = (row: number): string | number =>
    Number.isNaN(holds(row)) ? NaN : holds(row) ? yes.at(row) : no.at(row);
  if (yes.type === 'number' && no.type === 'number')
    return { type: 'number', at: (row) => Number(pick(row)) };
  return { type: 'text', at: (row) => (Number.isNaN(pick(row)) ? '' : String(pick(row))) };
}

function call(name: string, operands: Operand[]): Operand {
  const expectCount = (count: number): void => {
    if (operands.length !== count)
      throw new ExpressionError(`${name} takes ${count === 1 ? 'one value' : `${count} values`}`);
  };
  if (name === 'if') {
    expectCount(3);
    return conditional(operands);
  }
  if (name === 'missing') {
    expectCount(1);
    const [{ at }] = operands;
    return { type: 'number', at: (row) => Number(at(row) === '' || Number.isNaN(at(row))) };
  }
  const apply = functions.get(name);
  if (!apply) {
    const known = listNames(['if', 'missing', ...functions.keys()], Infinity);
    throw new ExpressionError(`${quote(name)} is not one of the functions ${known}`);
  }
  expectCount(apply === min || apply === max ? max(2, operands.length) : apply.length);
  const values = operands.map(numeric);
  return { type: 'number', at: (row) => apply(...values.map((at) => at(row))) };
}
