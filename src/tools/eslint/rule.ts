import { ESLintUtils, type ParserServicesWithTypeInformation, type TSESLint } from '@typescript-eslint/utils';

export type Services = ParserServicesWithTypeInformation;
export type Context<Id extends string = string> = Readonly<TSESLint.RuleContext<Id, []>>;
export type Rule<Id extends string> = TSESLint.RuleModule<Id>;

/** A rule that reads types and has no options. A message named `mend` is the text of its suggestion. */
export function typedRule<Id extends string>(
  description: string,
  messages: Record<Id, string>,
  listen: (context: Context<Id>, services: Services) => TSESLint.RuleListener,
): Rule<Id> {
  return ESLintUtils.RuleCreator.withoutDocs<[], Id>({
    meta: { type: 'problem', docs: { description }, messages, schema: [], hasSuggestions: 'mend' in messages },
    defaultOptions: [],
    create: (context) => listen(context, ESLintUtils.getParserServices(context)),
  });
}
