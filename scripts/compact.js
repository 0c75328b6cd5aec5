// Rollup plugins for the savings that a user's own minifier cannot know to be safe. They keep function names and line
// breaks, so that stack traces stay readable.
import { transform } from 'esbuild';
import { minify } from 'terser';

/**
 * The runtime's own property names. Loaded copies of the package read these on each other's objects, so once released
 * a pair never changes. The letters are those that compress best. Within one kind of object they must
 * differ. A name that any other object has, such as `next` or `stack`, must not be listed.
 */
const SHORT_NAMES = {
  // Node, Op, Agenda
  ...{ op: 'r', source: 'e', a: 'n' },
  ...{ code: 'n', step: 'e', arity: 't', label: 'r' },
  ...{ top: 't' },
  // Fiber. It shares its first two with Group.
  ...{ run: 'k', below: 'l', turn: 'm', frames: 'i', ending: 'n', stop: 'o', masks: 's', ticket: 'c', canceled: 'd' },
  ...{ interrupted: 't', pushFrame: 'f', crashes: 'v', crash: 'h', owner: 'w', children: 'u', before: 'r' },
  ...{ behind: 'a', index: 'p', seen: 'g', wait: 'y', settle: 'x', abandon: 'b', payload: 'e' },
  // Group, LateDelivery (which has `ended` too), Plan
  ...{ answer: 'o', running: 's', plan: 'n', parent: 'r', last: 'i', busy: 'u', started: 'c', ended: 'h' },
  ...{ decide: 'f', conclude: 'y', origin: 'e' },
  ...{ handlers: 'r' },
  ...{ limit: 'r', collect: 'u', finish: 'b' },
  // Gate, and Latch, which has `settle` too.
  ...{ waiters: 'e', reserved: 's', pass: 't' },
  ...{ outcome: 's', awaited: 'r' },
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

async function shorten(code) {
  const mangleProps = new RegExp(`^(${Object.keys(SHORT_NAMES).join('|')})$`);
  return (await transform(code, { mangleProps, mangleCache: SHORT_NAMES })).code;
}

/** For the other entries. They bundle the argument checks of `core/`, which look into the main entry's Futures. */
export const shortCore = {
  name: 'short-core',
  transform: (code, id) => (/[\\/]src[\\/]core[\\/]\w+\.js$/.test(id) ? shorten(code) : null),
};

export const compact = {
  name: 'compact',
  async renderChunk(code) {
    const shortened = await shorten(code);
    return minify(toArrows(shortened, this.parse(shortened)), {
      module: true,
      ecma: 2020,
      mangle: false,
      // Inlining a function into its caller would make a closure at each call.
      compress: {
        passes: 3,
        sequences: false,
        hoist_funs: true,
        keep_fargs: false,
        keep_fnames: /^(Future|Par)$/,
        reduce_funcs: false,
      },
      format: { beautify: true, indent_level: 2, preserve_annotations: true, comments: false },
    });
  },
};
