import { ESLintUtils, type ParserServicesWithTypeInformation, type TSESLint } from '@typescript-eslint/utils';
import { sectionOf } from './manual.js';
import { expectVersion } from './peers.js';

/** The services that every version of typescript-eslint 8 has. */
export type Services = Pick<
  ParserServicesWithTypeInformation,
  'program' | 'esTreeNodeToTSNodeMap' | 'getTypeAtLocation' | 'getSymbolAtLocation'
>;
export type Context<Id extends string = string> = Readonly<TSESLint.RuleContext<Id, []>>;
export type Rule<Id extends string> = TSESLint.RuleModule<Id>;

/** The version of typescript-eslint that counts is the parser's, which only a file's configuration tells. */
function servicesOf(context: Context): Services {
  const { name, version } = context.languageOptions.parser?.meta ?? {};
  if (version && name?.includes('typescript-eslint')) expectVersion('typescript-eslint', version);
  return ESLintUtils.getParserServices(context);
}

/** A rule that reads types and has no options. A message named `mend` is the text of its suggestion. */
export function typedRule<Id extends string>(
  description: string,
  messages: Record<Id, string>,
  listen: (context: Context<Id>, services: Services) => TSESLint.RuleListener,
): Rule<Id> {
  return {
    meta: { type: 'problem', docs: { description }, messages, schema: [], hasSuggestions: 'mend' in messages },
    defaultOptions: [],
    create: (context) => listen(context, servicesOf(context)),
  };
}

/** Points the rule to its section of the manual. Its messages do too, as a terminal shows no rule's URL. */
export function linked(name: string, rule: Rule<string>): Rule<string> {
  const { url, path } = sectionOf(name);
  const { docs, messages } = rule.meta;
  const texts = Object.entries(messages).map(([id, text]): [string, string] => [
    id,
    id === 'mend' ? text : `${text} See ${path}`,
  ]);
  const description = docs?.description ?? name;
  return { ...rule, meta: { ...rule.meta, docs: { description, url }, messages: Object.fromEntries(texts) } };
}

/** What to report as `suggest`: the fix, if there is a safe one. */
export function mending(
  fix: TSESLint.ReportFixFunction | undefined | false,
  data: Record<string, string> = {},
): TSESLint.ReportSuggestionArray<'mend'> {
  return fix ? [{ messageId: 'mend', fix, data }] : [];
}
