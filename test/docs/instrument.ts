// Rewrites an example so that each `statement; // => expression` compares the two. No line moves.
import ts from 'typescript';

const MARKER = /^\/\/\s*=>/;

export function parse(code) {
  return ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
}

function walk(node, visit) {
  if (ts.isJSDoc(node)) return;
  visit(node);
  for (const child of node.getChildren()) walk(child, visit);
}

/** The markers between `position` and the next token, on the same line or on later ones. */
function markersAt({ text }, position) {
  return [...(ts.getTrailingCommentRanges(text, position) ?? []), ...(ts.getLeadingCommentRanges(text, position) ?? [])]
    .filter(({ pos, end }) => MARKER.test(text.slice(pos, end)))
    .map(({ pos, end }) => ({
      line: text.slice(0, pos).split('\n').length,
      expected: text.slice(pos, end).replace(MARKER, '').trim(),
    }));
}

/** The expression whose value a marker after this statement shows. */
function shownBy(node) {
  if (ts.isExpressionStatement(node)) return node.expression;
  return ts.isVariableStatement(node) ? node.declarationList.declarations.at(-1).initializer : undefined;
}

/** Gives the new code, and the line of every marker, whether or not it follows a statement that can be checked. */
export function instrument(code) {
  const source = parse(code);
  const lines = new Set();
  const insertions = [];
  walk(source, (node) => {
    for (const { line } of markersAt(source, node.pos)) lines.add(line);
    const shown = shownBy(node);
    const [marker] = shown ? markersAt(source, node.end) : [];
    if (!marker) return;
    insertions.push([shown.getStart(), `checkShown(${marker.line}, (`], [shown.end, `), (${marker.expected}))`]);
  });
  const lastFirst = insertions.sort(([a], [b]) => b - a);
  return {
    code: lastFirst.reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), code),
    lines: [...lines],
  };
}

/** The names that a module's top level declares or imports. */
export function topLevelNames(code) {
  const names = [];
  const visit = (node) => {
    if (node.name && ts.isIdentifier(node.name)) names.push(node.name.text);
    else if (!ts.isExpression(node) && !ts.isBlock(node)) ts.forEachChild(node, visit);
  };
  visit(parse(code));
  return names;
}
