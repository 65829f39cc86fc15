// Trees without names, and the changes that a search makes to them.
import type { ShapeNode } from '../../models/tree.ts';
import { shorten, unusedName } from '../../support/text.ts';

/** An item's index, or a nest. */
export type Member = number | Group;
/** A nest or the root. Members are in the order of their first items, so equal trees look alike. */
export type Group = readonly Member[];

const LONGEST_NAME_PART = 24;

export function itemsIn(member: Member): number[] {
  return typeof member === 'number' ? [member] : member.flatMap(itemsIn);
}

/** The group and every nest within it, outer ones first. */
export function groupsIn(group: Group): Group[] {
  return [
    group,
    ...group.flatMap((member) => (typeof member === 'number' ? [] : groupsIn(member))),
  ];
}

/** Two siblings in one nest. Either may keep its own nest there, or give it up. */
export function joined(tree: Group, parent: Group, first: Member, second: Member): Group[] {
  const others = parent.filter((member) => member !== first && member !== second);
  const formsOf = (member: Member): Group[] =>
    typeof member === 'number' ? [[member]] : [member, [member]];
  return formsOf(first).flatMap((one) =>
    formsOf(second).map((other) => replaced(tree, parent, [...others, [...one, ...other]])),
  );
}

/** Some of a nest's members moved up beside it. With all of them, the nest is gone. */
export function lifted(tree: Group, nest: Group, members: Group): Group {
  const [parent] = groupsIn(tree).filter((group) => group.includes(nest));
  const rest = nest.filter((member) => !members.includes(member));
  const siblings = parent.filter((member) => member !== nest);
  return replaced(tree, parent, [...siblings, ...members, ...(rest.length > 1 ? [rest] : rest)]);
}

function replaced(group: Group, target: Group, by: Group): Group {
  const firstItem = (member: Member): number =>
    typeof member === 'number' ? member : firstItem(member[0]);
  return (group === target ? by : group)
    .map((member) => (typeof member === 'number' ? member : replaced(member, target, by)))
    .sort((a, b) => firstItem(a) - firstItem(b));
}

/** Nests are named after their options: "Bus + Train", or "Bus + 3 more". */
export function shapeFrom(tree: Group, items: readonly string[]): ShapeNode[] {
  const taken = new Set<string>();
  const nodeOf = (member: Member): ShapeNode => {
    if (typeof member === 'number') return { item: items[member] };
    const [first, ...others] = itemsIn(member).map((item) =>
      shorten(items[item], LONGEST_NAME_PART),
    );
    const wanted = `${first} + ${others.length > 1 ? `${others.length} more` : others[0]}`;
    const nest = unusedName(wanted, (name) => taken.has(name));
    taken.add(nest);
    return { nest, children: member.map(nodeOf) };
  };
  return tree.map(nodeOf);
}
