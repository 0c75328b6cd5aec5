// A Rollup plugin for the main entry. It makes the savings that a user's own minifier cannot know to be safe, and keeps
// function names and line breaks, so that stack traces stay readable.
import { transform } from 'esbuild';
import { minify } from 'terser';

/**
 * The runtime's own property names. Loaded copies of the package read these on each other's objects, so once released
 * a pair never changes, and a short name is never used again for something else. A name that any other object has,
 * such as `next` or `stack`, must not be listed.
 */
const SHORT_NAMES = {
  op: 't',
  code: 'e',
  source: 'n',
  step: 'r',
  arity: 'o',
  canceled: 'i',
  masks: 's',
  ticket: 'c',
  stop: 'u',
  children: 'h',
  index: 'f',
  crashes: 'l',
  owner: 'd',
  interrupted: 'p',
  outcome: 'm',
  crash: 'y',
  wait: 'w',
  settle: 'g',
  abandon: 'v',
  ended: 'E',
  parent: 'x',
  plan: 'j',
  running: 'S',
  started: 'R',
  answer: 'A',
  busy: 'k',
  limit: 'F',
  collect: 'P',
  finish: 'T',
  decide: 'O',
  run: 'C',
  before: 'I',
  last: 'M',
  waiters: 'L',
  permits: 'N',
  reserved: 'D',
  pass: 'W',
  head: 'q',
  tail: 'z',
  frames: 'H',
  pushFrame: 'J',
  turn: 'U',
  behind: 'V',
  below: 'G',
  top: 'K',
  ending: 'Q',
  seen: 'X',
  handlers: 'Y',
  conclude: 'B',
};

/** Rewrites top-level functions as arrows. A use before its definition would fail as soon as the bundle loads. */
function toArrows(code, program) {
  for (const node of program.body.toReversed()) {
    if (node.type !== 'FunctionDeclaration' || /\bthis\b/.test(code.slice(node.start, node.end))) continue;
    const parameters = code.slice(node.id.end, node.body.start);
    const body = code.slice(node.body.start, node.end);
    code = `${code.slice(0, node.start)}const ${node.id.name} = ${parameters}=> ${body};${code.slice(node.end)}`;
  }
  return code;
}

export const compact = {
  name: 'compact',
  async renderChunk(code) {
    const { code: shortened } = await transform(code, {
      mangleProps: new RegExp(`^(${Object.keys(SHORT_NAMES).join('|')})$`),
      mangleCache: SHORT_NAMES,
    });
    return minify(toArrows(shortened, this.parse(shortened)), {
      module: true,
      ecma: 2020,
      mangle: false,
      // Inlining a function into its caller would make a closure at each call.
      compress: { passes: 3, reduce_funcs: false },
      format: { beautify: true, indent_level: 2, preserve_annotations: true, comments: false },
    });
  },
};
