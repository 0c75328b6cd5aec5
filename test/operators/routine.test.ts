import * as F from '../../src/index.js';
import { ENDINGS, journal, manual, range, refused, throwing, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, ensure, lazy, reject, resolve, Resolved, routine } = F;

useVirtualTime();

const routinesIn = (error) => [...error.stack.matchAll(/^ {2}in routine (.*)$/gm)].map(([, name]) => name);
const bug = () => {
  throw new Error('bug');
};
const named = (name) => routine(Object.defineProperty(relay.bind(), 'name', { value: name }));

function* relay(future) {
  return yield* future;
}

describe('routine', () => {
  test("keeps the generator's name and length", () => {
    const order = routine(function* order(_drink, _cups, _sugar = 0) {});
    const anonymous = routine(function* () {});
    expect([order.name, order.length, anonymous.name, anonymous.length]).toEqual(['order', 2, '', 0]);
  });

  test('passes on `this` and every argument', () => {
    const echo = routine(function* (...args) {
      return [this, ...args];
    });
    const shop = { echo };
    expect(stateNow(shop.echo(1, undefined, 3)).value).toEqual([shop, 1, undefined, 3]);
    expect(stateNow(echo()).value).toEqual([undefined]);
  });

  test('a call runs nothing, not even a default parameter, and each run calls the generator anew', () => {
    let calls = 0;
    const future = routine(function* (count = ++calls) {
      return count;
    })();
    expect(calls).toBe(0);
    expect([stateNow(future), stateNow(future)]).toEqual([Resolved(1), Resolved(2)]);
  });

  test('calls that overlap keep their own arguments', async () => {
    const brew = routine(function* (drink, ms) {
      return `${yield* after(ms)(drink)} ${ms}`;
    });
    expect(await stateAtEnd(F.all([brew('tea', 9), brew('coffee', 1)]))).toEqual(Resolved(['tea 9', 'coffee 1']));
  });

  test.each(ENDINGS)('a %s ends it through its finally blocks, and not its catch blocks', (_, end, state) => {
    const { log, note } = journal();
    const source = manual();
    const guarded = routine(function* () {
      try {
        return yield* source.future;
      } catch {
        log.push('caught');
      } finally {
        yield* note('closed');
      }
    });
    const run = watch(guarded());
    end(source, run);
    expect([run.state, log]).toEqual([state, ['closed']]);
  });

  test('its Futures print as the call that made them', () => {
    expect(String(named('order')('tea', 2))).toBe('order ("tea") (2)');
    expect(String(named('')('tea'))).toBe('routine ("tea")');
  });

  test('an async generator is refused with what to write instead', () => {
    const expected = /^routine expected .*generator, but got an AsyncGenerator\. Leave out async/;
    expect(stateNow(routine(async function* () {})())).toEqual(refused(expected));
  });
});

describe("a crash's stack", () => {
  test('lists the named routines that it passed through, innermost first, across waits and children', async () => {
    const inner = named('')(named('parse')(after(1)().map(bug)));
    const { exception } = await stateAtEnd(named('handle')(F.all([named('load')(inner)]).pipe(F.timeout(9))));
    expect(routinesIn(exception)).toEqual(['parse', 'load', 'handle']);
    expect(exception.stack).toMatch(/^Error: bug\n\s+at /);
  });

  test('lists the routine whose own code threw', () => {
    const parse = routine(function* parse() {
      bug(yield* resolve());
    });
    expect(routinesIn(stateNow(named('load')(parse())).exception)).toEqual(['parse', 'load']);
  });

  test('lists the routine whose finally block failed after a cancel', () => {
    const hold = routine(function* hold() {
      try {
        yield* F.never;
      } finally {
        yield* reject(new Error('stuck'));
      }
    });
    const run = watch(named('serve')(hold()));
    run.cancel();
    expect(routinesIn(run.state.exception)).toEqual(['hold', 'serve']);
  });

  test('does not list a routine that had finished, or a sibling', () => {
    const future = named('earlier')(resolve()).chain(() => F.all([named('sibling')(F.never), lazy(bug)]));
    expect(routinesIn(stateNow(named('outer')(future)).exception)).toEqual(['outer']);
  });

  test('lists them on the wrapper of a thrown value, and on an AggregateError', () => {
    const twice = named('inner')(lazy(bug)).pipe(ensure(bug));
    expect(routinesIn(stateNow(named('outer')(twice)).exception)).toEqual(['inner', 'outer']);
    expect(routinesIn(stateNow(named('outer')(lazy(throwing('text')))).exception)).toEqual(['outer']);
  });

  test('lists a recursive routine once, 100,000 deep', () => {
    const descend = routine(function* descend(depth) {
      return yield* depth === 0 ? lazy(bug) : descend(depth - 1);
    });
    expect(routinesIn(stateNow(named('main')(descend(100_000))).exception)).toEqual(['descend', 'main']);
  });

  test('lists only the innermost twenty', () => {
    const names = range(50).map((index) => `step${index}`);
    const future = names.reduce((inner, name) => named(name)(inner), lazy(bug));
    expect(routinesIn(stateNow(future).exception)).toEqual(names.slice(0, 20));
  });

  test('is left alone on an Error that is only a reason, or is frozen', () => {
    const frozen = Object.freeze(new Error('frozen'));
    expect(routinesIn(stateNow(named('load')(reject(new Error('reason')))).reason)).toEqual([]);
    expect(stateNow(named('load')(lazy(throwing(frozen)))).exception).toBe(frozen);
  });

  test('is made from the message, for an Error that has none', () => {
    const error = Object.assign(new Error('bare'), { stack: undefined });
    expect(stateNow(named('load')(lazy(throwing(error)))).exception.stack).toBe('Error: bare\n  in routine load');
  });
});
