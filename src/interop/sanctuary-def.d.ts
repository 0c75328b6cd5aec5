// The part of sanctuary-def that ./sanctuary.ts uses.
declare module 'sanctuary-def' {
  type Type = object;
  type Extractor<T> = (value: T) => unknown[];

  const $: {
    Unknown: Type;
    Number: Type;
    String: Type;
    test: (env: Type[]) => (type: Type) => (value: unknown) => boolean;
    BinaryType: (
      name: string,
    ) => (
      url: string,
    ) => (
      supertypes: Type[],
    ) => (
      test: (value: { '@@type'?: unknown } | null | undefined) => boolean,
    ) => <T>(first: Extractor<T>) => (second: Extractor<T>) => (first: Type) => (second: Type) => Type;
  };
  export default $;
}
