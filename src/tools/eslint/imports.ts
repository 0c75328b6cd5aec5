import { ASTUtils, AST_NODE_TYPES as Kind, type TSESLint, type TSESTree } from '@typescript-eslint/utils';
import { isOurSymbol, mayBeFuture } from './recognize.js';
import type { Context, Services } from './rule.js';

/** How to write one of the package's exports at some place, and the import that this needs, if any. */
export interface Reference {
  readonly text: string;
  readonly imports: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

/** Gives nothing if the file does not import the package, or if the name is taken. */
export function referTo(context: Context, services: Services, name: string, at: TSESTree.Node): Reference | undefined {
  const { sourceCode } = context;
  const checker = services.program.getTypeChecker();
  const declarations = sourceCode.ast.body
    .filter((node) => node.type === Kind.ImportDeclaration)
    .filter(({ source }) => {
      const module = services.getSymbolAtLocation(source);
      return module && isOurSymbol(checker.tryGetMemberInModuleExports(name, module));
    });
  const lookUp = (local: string): TSESLint.Scope.Variable | null =>
    ASTUtils.findVariable(sourceCode.getScope(at), local);

  const specifiers = declarations.filter(({ importKind }) => importKind !== 'type').flatMap((node) => node.specifiers);
  for (const specifier of specifiers) {
    const local = specifier.local.name;
    if (lookUp(local)?.defs[0]?.node !== specifier) continue;
    if (specifier.type === Kind.ImportNamespaceSpecifier) return { text: `${local}.${name}`, imports: () => [] };
    if (specifier.type === Kind.ImportSpecifier && sourceCode.getText(specifier.imported) === name) {
      return { text: local, imports: () => [] };
    }
  }

  const [first] = declarations;
  if (!first || lookUp(name)) return undefined;
  const named = specifiers.find(({ type }) => type === Kind.ImportSpecifier);
  return {
    text: name,
    imports: (fixer) => [
      named
        ? fixer.insertTextBefore(named, `${name}, `)
        : fixer.insertTextBefore(first, `import { ${name} } from ${first.source.raw};\n`),
    ],
  };
}

/** Writes `name(node)` in the place of `node`. */
export function wrapIn(
  context: Context,
  services: Services,
  name: string,
  node: TSESTree.Node,
): ((fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[]) | undefined {
  const wrapper = referTo(context, services, name, node);
  if (!wrapper) return undefined;
  const text = `${wrapper.text}(${context.sourceCode.getText(node)})`;
  return (fixer) => [...wrapper.imports(fixer), fixer.replaceText(node, text)];
}

/** Calls `name` in the place of the package's method or function. */
export function callInstead(
  context: Context,
  services: Services,
  name: string,
  { callee }: TSESTree.CallExpression,
): ((fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[]) | undefined {
  if (callee.type === Kind.MemberExpression && mayBeFuture(services, services.getTypeAtLocation(callee.object))) {
    return (fixer) => [fixer.replaceText(callee.property, callee.computed ? `'${name}'` : name)];
  }
  const other = referTo(context, services, name, callee);
  return other && ((fixer) => [...other.imports(fixer), fixer.replaceText(callee, other.text)]);
}
