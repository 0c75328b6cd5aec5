// A Rollup plugin for the main entry. It makes the savings that a user's own minifier cannot know to be safe, and keeps
// function names and line breaks, so that stack traces stay readable.
import { transform } from 'esbuild';
import { minify } from 'terser';

/**
 * The runtime's own property names. Loaded copies of the package read these on each other's objects, so once released
 * a pair never changes. Each kind of object starts at the same letters, which compress best; within one kind they must
 * differ. A name that any other object has, such as `next` or `stack`, must not be listed.
 */
const SHORT_NAMES = {
  // Node, Op, Agenda
  ...{ op: 't', source: 'e', a: 'n' },
  ...{ code: 't', step: 'e', arity: 'n' },
  ...{ top: 't' },
  // Fiber. It shares its first two with Group.
  ...{ run: 't', below: 'e', turn: 'n', frames: 'r', ending: 'o', stop: 'i', masks: 's', ticket: 'c', canceled: 'u' },
  ...{ interrupted: 'a', pushFrame: 'f', crashes: 'l', crash: 'd', owner: 'h', children: 'p', before: 'b' },
  ...{ behind: 'y', index: 'm', seen: 'w', wait: 'g', settle: 'v', abandon: 'x' },
  // Group, Plan
  ...{ answer: 'n', running: 'r', plan: 'o', parent: 'i', last: 's', busy: 'c', started: 'u', ended: 'a' },
  ...{ decide: 'f', conclude: 'l', origin: 'd', handlers: 't' },
  ...{ limit: 't', collect: 'e', finish: 'n' },
  // Gate, Queue, and Latch, which has `settle` too.
  ...{ waiters: 'e', reserved: 'n', pass: 'r' },
  ...{ outcome: 't', awaited: 'e' },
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
      compress: { passes: 3, hoist_funs: true, keep_fargs: false, reduce_funcs: false },
      format: { beautify: true, indent_level: 2, preserve_annotations: true, comments: false },
    });
  },
};
