/** One decision on the way to a node: the split, and whether this is its first side. */
type Step<Split> = readonly [split: Split, isFirst: boolean];

export type TreeNode<Split, Leaf> = { readonly split: Split } | { readonly leaf: Leaf };

/**
 * Searches a branch-and-bound tree depth first. `visit` closes a node as a leaf, splits it, or gives up with null.
 * Returns the tree in preorder, or null if it gave up.
 */
export async function branchAndBound<Split, Leaf>(
  visit: (path: readonly Step<Split>[]) => Promise<TreeNode<Split, Leaf> | null>,
): Promise<TreeNode<Split, Leaf>[] | null> {
  const tree: TreeNode<Split, Leaf>[] = [];
  const path: Step<Split>[] = [];
  do {
    const node = await visit(path);
    if (!node) return null;
    tree.push(node);
    if ("split" in node) path.push([node.split, true]);
    else {
      while (path.at(-1)?.[1] === false) path.pop();
      if (path.length > 0) path[path.length - 1] = [path[path.length - 1][0], false];
    }
  } while (path.length > 0);
  return tree;
}
