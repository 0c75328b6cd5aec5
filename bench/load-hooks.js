// Node's module hooks, for load.js.
let build;

export function initialize(url) {
  build = url;
}

export function resolve(specifier, context, nextResolve) {
  return nextResolve(specifier === 'lawful-future' ? build : specifier, context);
}
