function cancel() {
  const agenda = {
    t: void 0
  };
  interrupt(this, agenda);
  agenda.t && drive(agenda.t);
}

function yieldOnce(sent) {
  this.done = void 0 !== this.done;
  this.done && (this.value = sent);
  return this;
}

function method(op, check = expectFunction, name = op.r) {
  return function(a, b) {
    return build(op, 2 === op.t ? [ check(name, a), check(name, b) ] : op.t && check(name, a), this);
  };
}

function iterate(next, close) {
  const returned = latch();
  return {
    [AS_FUTURES]: [ next, close ],
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => toPromise(returned.r.concat(next)),
    return() {
      returned.x(resolved(FINISHED));
      return toPromise(chained(close, () => returned.r));
    }
  };
}

function toString() {
  return `Par (${show(this.sequential)})`;
}

function parType() {
  const methods2 = {
    "fantasy-land/map"(f) {
      return new Wrapper(this.sequential.map(f));
    },
    "fantasy-land/ap"(functions) {
      return new Wrapper(applying("ap", this.sequential)(expectPar("ap", functions).sequential));
    },
    "fantasy-land/alt"(rival) {
      return new Wrapper(this.sequential.concat(expectPar("alt", rival).sequential));
    }
  };
  return typeRep(construct, Wrapper.prototype, PAR_TYPE, toString, methods2, {
    "fantasy-land/of": value2 => new Wrapper(resolved(value2)),
    "fantasy-land/zero": () => new Wrapper(NEVER)
  });
}

const TYPE = "lawful-future/Future@1", define = (code, step, label = "Future", arity = 0) => ({
  n: code,
  e: step,
  r: label,
  t: arity
});

class Node {
  constructor(op, a, source) {
    this.r = op;
    this.n = a;
    this.e = source;
  }
}

const isNode = value2 => value2?.["@@type"] === TYPE && void 0 !== value2.r, nodeOf = future => future;

let budget = 0, depth$1 = 0;

const show = value2 => {
  depth$1++ || (budget = 30);
  let text = typeof value2;
  try {
    text = budget && budget-- ? view(value2) : "...";
  } catch {}
  depth$1--;
  return text.length > 200 ? text.slice(0, 200) + "..." : text;
}, view = value2 => "string" == typeof value2 ? JSON.stringify(value2.slice(0, 200)) : !value2 || "object" != typeof value2 || isError(value2) ? String(value2) : isNode(value2) ? [ [], [ value2.n ], value2.n ][value2.r.t].concat(value2.e ?? []).reduce((text, part) => `${text} (${show(part)})`, value2.r.r) : Array.isArray(value2) ? `[${list(value2, show)}]` : value2["@@show"] ? String(value2["@@show"]()) : "Object" !== tagOf(value2) ? "a " + tagOf(value2) : `{${list(Object.keys(value2), key => `${view(key)}: ${show(value2[key])}`)}}`, list = (items, each) => items.slice(0, budget + 1).map(each).join(", "), tagOf = value2 => ({}.toString.call(value2).slice(8, -1)), isError = value2 => value2 instanceof Error || /^(Error|DOMException)$/.test(tagOf(value2)), refuse = (name, expected, got, Kind = TypeError) => {
  const hint = /Future$/.test(expected) && hasMethod(got, "then") ? " Wrap the call in attemptP." : "";
  throw new Kind(`${name} expected ${expected}, but got ${show(got)}.${hint}`);
}, hasMethod = (value2, key) => "function" == typeof value2?.[key], fieldOf = (value2, key) => value2?.[key], expectFunction = (name, value2, expected = "a function") => "function" == typeof value2 ? value2 : refuse(name, expected, value2), expectFuture = (name, value2, expected = "a Future") => isNode(value2) ? value2 : refuse(name, expected, value2), returnedFuture = (name, value2) => expectFuture(name, value2, "its function to return a Future"), optionalFuture = (name, value2) => isNode(value2) || hasMethod(value2, "then") ? returnedFuture(name, value2) : void 0, expectOptions = (name, options) => {
  if (void 0 === options) return {};
  ("Object" !== tagOf(options) || isNode(options)) && refuse(name, "an object of options", options);
  const {signal} = options;
  return void 0 === signal || hasMethod(signal, "addEventListener") ? options : refuse(name, "an AbortSignal", signal);
}, expectCurried = (name, rest) => {
  rest.length && refuse(name, "one argument at a time", rest[0]);
}, firstFunction = (name, value2, rest) => {
  expectCurried(name, rest);
  expectFunction(name, value2);
  return value2;
}, firstFuture = (name, value2, rest) => {
  expectCurried(name, rest);
  return expectFuture(name, value2);
}, expectNumber = (name, value2, expected, fits) => "number" != typeof value2 || value2 != value2 ? refuse(name, expected, value2) : fits(value2) ? value2 : refuse(name, expected, value2, RangeError), expectDuration = (name, ms, expected = "a number of milliseconds") => Math.max(0, expectNumber(name, ms, expected, () => !0)), expectCount = (name, what, value2, least = 1) => expectNumber(name, value2, `${what} to be a whole number of ${least} or more`, n => n >= least && Math.floor(n) === n), expectStep = (name, step) => "object" == typeof step && step ? step : refuse(name, "an iterator result", step);

let traced = op => op;

const build = (op, a, source) => new Node(traced(op), a, source), derived = (name, expand, ...printed) => build(define(4, expand, name, 2), printed), lazily = expand => new Node(define(4, expand)), operator = (op, a) => {
  const step = traced(op);
  return source => new Node(step, a, expectFuture(op.r, source));
}, derivedOperator = (name, argument, expand) => operator(define(4, node2 => expand(node2.e), name, 1), argument), handler = (name, arity, handle) => define(8, handle, name, arity), typeRep = (constructor, prototype, type, toString2, methods2, statics) => {
  Object.assign(prototype, methods2, {
    constructor,
    "@@type": type,
    "@@show": toString2,
    toString: toString2,
    [/* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom")]: toString2
  });
  return Object.assign(constructor, statics, {
    prototype
  });
}, RESOLVE = /* @__PURE__ */ define(0, void 0, "resolve", 1), REJECT = /* @__PURE__ */ define(1, void 0, "reject", 1), ENDINGS = [ RESOLVE, REJECT, 
/* @__PURE__ */ define(2), 
/* @__PURE__ */ define(3) ], outcomeOf = (ending, value2) => new Node(ENDINGS[ending], value2), resolved = value2 => new Node(RESOLVE, value2), rejected = reason => new Node(REJECT, reason), UNIT = /* @__PURE__ */ resolved(), CANCELED = /* @__PURE__ */ outcomeOf(3), isCrash = outcome => 2 === outcome?.r.n, noop = () => {}, rethrow = thrown => {
  throw thrown;
}, MAP = /* @__PURE__ */ define(5, void 0, "map", 1), CHAIN = /* @__PURE__ */ define(6, void 0, "chain", 1), mapped = (source, f) => new Node(MAP, f, source), chained = (source, f) => new Node(CHAIN, f, source), asFunction = (name, value2) => expectFunction(name, value2, "a Future of a function"), AP = /* @__PURE__ */ handler("ap", 1, ({n: argument}, isRejected, f) => isRejected ? void 0 : mapped(argument, asFunction("ap", f))), ALT = /* @__PURE__ */ handler("alt", 1, ({n: fallback}, isRejected) => isRejected ? fallback : void 0), BIMAP = /* @__PURE__ */ handler("bimap", 2, ({n: [f, g]}, isRejected, value2) => isRejected ? rejected(f(value2)) : resolved(g(value2))), COALESCE = /* @__PURE__ */ handler("coalesce", 2, ({n: [f, g]}, isRejected, value2) => resolved((isRejected ? f : g)(value2))), MAP_REJ = /* @__PURE__ */ handler("mapRej", 1, ({n: f}, isRejected, value2) => isRejected ? rejected(f(value2)) : void 0), CHAIN_REJ = /* @__PURE__ */ define(7, void 0, "chainRej", 1), OR_ELSE = /* @__PURE__ */ define(7, void 0, "orElse", 1), SWAP = /* @__PURE__ */ handler("swap", 0, (_, isRejected, value2) => (isRejected ? resolved : rejected)(value2)), COMPUTATION = /* @__PURE__ */ define(4, (node2, fiber) => fiber.y(node2.n), "Future", 1), waiting = computation => new Node(COMPUTATION, computation), NEVER = /* @__PURE__ */ new Node(
/* @__PURE__ */ define(4, (_, fiber) => fiber.y(noop), "never")), schedule = (agenda, task) => {
  task.l = agenda.t;
  agenda.t = task;
};

let depth = 0;

const drive = first => {
  const agenda = {
    t: first.l
  };
  first.l = void 0;
  depth++;
  try {
    first.k(agenda);
    for (let task; task = agenda.t; task.k(agenda)) {
      agenda.t = task.l;
      task.l = void 0;
    }
  } finally {
    depth--;
  }
}, toError = thrown => {
  try {
    if (isError(thrown)) return thrown;
  } catch {}
  return new Error("A Future crashed with " + show(thrown), {
    cause: thrown
  });
}, raise = error => {
  queueMicrotask(() => rethrow(error));
}, oneError = crashes => {
  const errors = [ ...new Set(crashes) ];
  return errors.length > 1 ? new AggregateError(errors, "A Future crashed more than once") : errors[0];
}, raising = call => {
  try {
    call();
  } catch (thrown) {
    raise(thrown);
  }
}, STOP = /* @__PURE__ */ define(9, ({n: stop}) => {
  stop();
});

class Fiber {
  constructor(turn, owner, crashes, index = -1) {
    this.m = turn;
    this.w = owner;
    this.v = crashes;
    this.p = index;
    this.n = 3;
    this.e = void 0;
    this.l = void 0;
    this.i = void 0;
    this.d = 0;
    this.s = 0;
    this.c = 0;
    this.o = void 0;
    this.u = void 0;
    this.r = void 0;
    this.a = void 0;
  }
  get t() {
    return this.d > this.s;
  }
  f(op, a) {
    this.i = new Node(op, a, this.i);
  }
  k(agenda) {
    let node2 = this.m, {n: ending, e: value2} = this;
    this.m = this.e = void 0;
    for (;;) try {
      let frame;
      if (void 0 !== node2) {
        let code = node2.r.n;
        code > 3 && this.t && (code = 3);
        for (;code > 4; ) {
          const outer = node2;
          node2 = outer.e;
          code = node2.r.n;
          code < 4 ? frame = outer : this.f(outer.r, outer.n);
        }
        if (4 === code) {
          node2 = node2.r.e(node2, this, agenda);
          if (void 0 === node2) return;
          continue;
        }
        ending = code;
        value2 = node2.n;
        node2 = void 0;
      }
      if (void 0 === frame) {
        frame = this.i;
        if (void 0 === frame) break;
        this.i = frame.e;
      }
      const {r: op} = frame;
      if (9 === op.n || ending < 2 && !this.t) {
        const f = frame.n;
        op.n > 7 ? node2 = op.e(frame, ending, value2, this) : op.n === 6 + ending ? node2 = returnedFuture(op.r, f(value2)) : 5 === op.n && 0 === ending && (value2 = f(value2));
      } else ending < 2 && (ending = 3);
    } catch (thrown) {
      this.c++;
      node2 = this.h(thrown);
    }
    this.n = this.g(ending);
    this.e = 2 === ending && this.p < 0 ? oneError(this.v) : value2;
    this.w?.h(this, agenda);
    this.w = this.r = this.a = void 0;
  }
  g(ending) {
    return this.t && 2 !== ending ? 3 : ending;
  }
  h(thrown) {
    const error = toError(thrown);
    (this.v ??= []).push(error);
    return outcomeOf(2, error);
  }
  y(computation) {
    const {c: ticket} = this, stop = computation(reason => this.x(ticket, 1, reason), value2 => this.x(ticket, 0, value2));
    if (ticket !== this.c) return outcomeOf(this.n, this.e);
    this.o = "function" == typeof stop ? stop : noop;
    return this.t ? this.b() : void 0;
  }
  x(ticket, ending, value2) {
    if (ticket === this.c) {
      this.c++;
      this.n = ending;
      this.e = value2;
      if (this.o) {
        this.o = void 0;
        depth < 100 ? drive(this) : Promise.resolve(this).then(drive);
      }
    }
  }
  b() {
    this.c++;
    this.f(STOP, this.o);
    this.o = void 0;
    return CANCELED;
  }
}

const interrupt = (fiber, agenda) => {
  for (const later = []; fiber; ) {
    fiber.d = 1;
    fiber.r && later.push(fiber.r);
    if (fiber.o && !fiber.s) {
      fiber.m = fiber.b();
      schedule(agenda, fiber);
    }
    fiber = (fiber.s ? void 0 : fiber.u?.y(CANCELED)) ?? later.pop();
  }
};

class Group {
  constructor(parent, plan, origin) {
    this.r = parent;
    this.n = plan;
    this.e = origin;
    this.l = void 0;
    this.i = void 0;
    this.s = 0;
    this.c = 0;
    this.o = void 0;
    this.u = !0;
  }
  k(agenda) {
    const {r: parent, n: plan} = this;
    let node2;
    try {
      !this.o && this.s < plan.r && (node2 = plan.next(this.c, this.e));
    } catch (thrown) {
      schedule(agenda, this);
      return this.f(parent.h(thrown), agenda);
    }
    if (node2 && !this.o) {
      const child = new Fiber(node2, this, parent.v ??= [], this.c++);
      (child.r = this.i) && (child.r.a = child);
      this.i = child;
      this.s++;
      schedule(agenda, this);
      child.k(agenda);
    } else if (this.s) this.u = !1; else {
      parent.u = void 0;
      parent.m = this.o ?? plan.b();
      parent.k(agenda);
    }
  }
  h(child, agenda) {
    const {r: before, a: behind, n: ending, e: payload} = child;
    before && (before.a = behind);
    behind ? behind.r = before : this.i = before;
    this.s--;
    this.u || schedule(agenda, this);
    this.u = !0;
    2 !== ending && (this.o || this.n.u?.(ending, payload, child.p)) || this.f(outcomeOf(ending, payload), agenda);
  }
  f(answer, agenda) {
    interrupt(this.y(answer), agenda);
    isCrash(answer) && !isCrash(this.o) && (this.o = answer);
  }
  y(answer) {
    if (!this.o) {
      this.o = answer;
      return this.i;
    }
  }
}

const concurrent = (plan, name) => define(4, (node2, fiber, agenda) => schedule(agenda, fiber.u = new Group(fiber, plan, node2)), name, 1), RACE = /* @__PURE__ */ concurrent({
  r: 2,
  next: (index, node2) => index ? node2.n : node2.e
}, "race"), launch = (node2, handlers, signal) => {
  const fiber = new Fiber(node2);
  if (signal) {
    const abort = cancel.bind(fiber);
    fiber.d = +signal.aborted;
    fiber.f(STOP, () => signal.removeEventListener("abort", abort));
    signal.addEventListener("abort", abort);
  }
  drive(fiber);
  if (fiber.o ?? fiber.u) {
    fiber.w = new LateDelivery(handlers);
    return cancel.bind(fiber);
  }
  deliver(fiber, handlers);
  return noop;
}, onOutcome = onEnd => ENDINGS.map(op => value2 => onEnd(new Node(op, value2))), toPromise = (node2, signal) => new Promise((resolve2, reject2) => launch(node2, [ resolve2, reject2, reject2, () => reject2(signal.reason) ], signal)), deliver = ({n: ending, e: payload}, handlers) => {
  const handle = handlers[ending];
  handle?.(payload);
};

class LateDelivery {
  constructor(handlers) {
    this.r = handlers;
  }
  h(fiber) {
    raising(() => deliver(fiber, this.r));
  }
}

const withCleanup = (computation, cleanup) => (reject2, resolve2) => {
  const stop = computation(reject2, resolve2);
  return "function" == typeof stop ? stop : cleanup;
}, methods = {
  map: method(MAP),
  chain: method(CHAIN),
  ap: method(AP, expectFuture),
  bimap: method(BIMAP),
  mapRej: method(MAP_REJ),
  chainRej: method(CHAIN_REJ),
  swap: method(SWAP),
  pipe(...fns) {
    return fns.reduce((value2, f) => expectFunction("pipe", f)(value2), this);
  },
  fork(onRejected, onResolved, options) {
    const {onCrash = rethrow, signal} = expectOptions("fork", options);
    return launch(this, [ expectFunction("fork", onResolved), expectFunction("fork", onRejected), expectFunction("fork", onCrash) ], signal);
  },
  orElse: method(OR_ELSE),
  rejectedMap: method(MAP_REJ, expectFunction, "rejectedMap"),
  fold: method(COALESCE, expectFunction, "fold"),
  cata(handlers) {
    const {Rejected: Rejected2, Resolved: Resolved2} = expectOptions("cata", handlers);
    return method(COALESCE, expectFunction, "cata").call(this, Rejected2, Resolved2);
  },
  concat: method(RACE, expectFuture, "concat"),
  "fantasy-land/map": method(MAP),
  "fantasy-land/chain": method(CHAIN),
  "fantasy-land/bimap": method(BIMAP),
  "fantasy-land/alt": method(ALT, expectFuture),
  "fantasy-land/ap"(functions) {
    return expectFuture("ap", functions).ap(this);
  },
  [Symbol.iterator]() {
    return {
      next: yieldOnce,
      done: void 0,
      value: this
    };
  }
}, Future2 = typeRep(function Future(computation, cleanup) {
  expectFunction("Future", computation);
  return build(COMPUTATION, "function" == typeof cleanup ? withCleanup(computation, cleanup) : computation);
}, Node.prototype, TYPE, function() {
  return show(this);
}, methods, {
  of: resolved,
  rejected,
  empty: () => NEVER,
  "fantasy-land/of": resolved,
  "fantasy-land/chainRec": (step, initial) => {
    expectFunction("chainRec", step);
    const next = value2 => ({
      done: !1,
      value: value2
    }), done2 = value2 => ({
      done: !0,
      value: value2
    }), loop = result => {
      "boolean" != typeof result?.done && refuse("chainRec", "a Future of next(x) or done(x)", result);
      return result.done ? resolved(result.value) : returnedFuture("chainRec", step(next, done2, result.value)).chain(loop);
    };
    return resolved(next(initial)).chain(loop);
  }
});

class TimeoutError extends Error {
  constructor() {
    super(...arguments);
    this.name = "TimeoutError";
  }
}

class CancelError extends Error {
  constructor() {
    super(...arguments);
    this.name = "CancelError";
  }
}

class ClosedError extends Error {
  constructor() {
    super(...arguments);
    this.name = "ClosedError";
  }
}

const cancelError = reason => new CancelError("The work was canceled.", {
  cause: reason
}), recognizing = (tag, target) => Object.defineProperty(target, "is", {
  value: value2 => fieldOf(value2, "tag") === tag
}), FIELDS = {
  Idle: "",
  Pending: "cancel",
  Canceled: "future",
  Crashed: "exception",
  Rejected: "reason",
  Resolved: "value"
}, variant = (tag, check) => recognizing(tag, value2 => ({
  tag,
  [FIELDS[tag]]: check ? check(tag, value2) : value2
})), Idle = /* @__PURE__ */ recognizing("Idle", {
  tag: "Idle"
}), Pending = /* @__PURE__ */ variant("Pending", expectFunction), Canceled = /* @__PURE__ */ variant("Canceled", expectFuture), Crashed = /* @__PURE__ */ variant("Crashed"), Rejected = /* @__PURE__ */ variant("Rejected"), Resolved = /* @__PURE__ */ variant("Resolved"), stateOf = ({r: op, n: a}, future) => 3 === op.n ? Canceled(future) : [ Resolved, Rejected, Crashed ][op.n](a), cata = (cases, ...rest) => {
  expectCurried("cata", rest);
  for (const tag in FIELDS) hasMethod(cases, tag) || refuse("cata", "a function for " + tag, cases);
  return state => {
    const tag = state?.tag;
    "string" != typeof FIELDS[tag] && refuse("cata", "a State", state);
    return "Idle" === tag ? cases[tag]() : cases[tag](state[FIELDS[tag]]);
  };
};

let ownFile;

const callers = () => [ ...String((new Error).stack).matchAll(/^.*?([^\s(@]+):\d+:\d+.*/gm) ], TRACE = /* @__PURE__ */ define(9, ({n: sites}, ending, error) => {
  if (2 === ending) for (const site of sites) {
    const stack = String(error.stack);
    stack.length < error.message.length + 8e3 && !stack.includes(site) && Reflect.set(error, "stack", stack + site);
  }
}), withSite = op => {
  const lines = callers().flatMap(([line, file]) => file === ownFile || file.startsWith("node:") ? [] : "\n" + line), site = lines.length ? `\n  from ${op.r}, built${lines.join("")}` : "";
  return define(4, ({n: a, e: source}, fiber) => {
    const caller = fiber.i?.r === TRACE ? fiber.i : void 0;
    caller && (fiber.i = caller.e);
    fiber.f(TRACE, [ site, ...caller?.n ?? [] ].slice(0, 10));
    return new Node(op, a, source);
  }, op.r, op.t);
}, debugMode = on => {
  "boolean" != typeof on && refuse("debugMode", "true or false", on);
  const [here, , caller] = callers().map(([, file]) => file);
  ownFile = here === caller ? void 0 : here;
  traced = on ? withSite : op => op;
}, RESTORE = /* @__PURE__ */ define(9, ({n: saved}, ending, value2, fiber) => {
  fiber.s--;
  const crash = 0 !== ending && fiber.h(value2);
  return crash && !isCrash(saved) ? crash : saved;
}), beginFinalizer = (fiber, outcome) => {
  fiber.s++;
  fiber.f(RESTORE, outcome);
}, FINALIZE = /* @__PURE__ */ define(9, ({n: finalizer}, ending, value2, fiber) => {
  const outcome = outcomeOf(ending, value2), seen = fiber.g(ending) === ending ? outcome : CANCELED;
  beginFinalizer(fiber, outcome);
  return finalizer(seen) ?? UNIT;
}), finalized = (source, finalizer) => new Node(FINALIZE, finalizer, source), holding = (name, describe) => {
  const acquired = define(9, ({n: {1: release, 2: use}}, ending, resource, fiber) => {
    if (0 === ending) {
      fiber.f(FINALIZE, outcome => returnedFuture(name, describe ? release(resource, describe(outcome, chained(resolved(resource), use))) : release(resource)));
      return fiber.t ? CANCELED : returnedFuture(name, use(resource));
    }
  });
  return define(4, ({n: a}) => new Node(acquired, a, describe ? new Node(UNCANCELABLE, void 0, a[0]) : a[0]), name, 2);
}, UNMASK = /* @__PURE__ */ define(9, (_frame, _ending, _value, fiber) => {
  fiber.s--;
}), UNCANCELABLE = /* @__PURE__ */ define(4, ({e: source}, fiber) => {
  if (!fiber.s) {
    fiber.s++;
    fiber.f(UNMASK);
  }
  return source;
}, "uncancelable"), resuming = steps => {
  let closing = !1;
  const resume = define(9, (_, ending, value2, fiber) => {
    for (;;) {
      let step;
      if (0 !== ending || fiber.t) {
        beginFinalizer(fiber, closing ? fiber.h(value2) : outcomeOf(fiber.g(ending), value2));
        if (!steps.return) return UNIT;
        closing = !0;
        step = steps.return();
      } else step = steps.next(value2);
      const {done: done2, value: yielded} = expectStep("go", step);
      if (done2) return resolved(yielded);
      if (!isNode(yielded) || 0 !== yielded.r.n) {
        fiber.f(resume);
        return expectFuture("go", yielded, "its generator to yield a Future");
      }
      ending = 0;
      value2 = yielded.n;
    }
  });
  return resume;
}, GO = /* @__PURE__ */ define(4, ({n: generate}) => {
  const steps = generate();
  return hasMethod(steps, "next") && !hasMethod(steps, Symbol.asyncIterator) ? new Node(resuming(steps), void 0, UNIT) : refuse("go", "its function to return a generator", steps);
}, "go", 1), resolve = resolved, reject = rejected, never = NEVER, lazy = make => derived("lazy", () => returnedFuture("lazy", make()), expectFunction("lazy", make)), tryCall = call => {
  try {
    return resolved(call());
  } catch (thrown) {
    return rejected(thrown);
  }
}, attempt = f => derived("attempt", () => tryCall(f), expectFunction("attempt", f)), encase = (f, ...rest) => {
  firstFunction("encase", f, rest);
  return value2 => derived("encase", () => tryCall(() => f(value2)), f, value2);
}, node = f => derived("node", () => waiting((fail, succeed) => {
  f((error, value2) => error ? fail(error) : succeed(value2));
}), expectFunction("node", f)), go = generate => build(GO, expectFunction("go", generate)), isEmitter = target => hasMethod(target, "on") && hasMethod(target, "removeListener"), nextEvent = (target, name) => {
  let stopListening;
  const event = waiting((fail, succeed) => {
    if (isEmitter(target)) {
      stopListening = () => [ target.removeListener(name, succeed), target.removeListener("error", fail) ];
      target.on(name, succeed);
      target.on("error", fail);
    } else {
      stopListening = () => target.removeEventListener(String(name), succeed);
      target.addEventListener(String(name), succeed);
    }
  });
  return finalized(event, () => {
    stopListening?.();
  });
}, once = (name, ...rest) => {
  expectCurried("once", rest);
  "string" != typeof name && "symbol" != typeof name && refuse("once", "an event's name", name);
  return target => isEmitter(target) || hasMethod(target, "addEventListener") ? derived("once", () => nextEvent(target, name), name) : refuse("once", "an EventTarget or an EventEmitter", target);
}, runOn = (executor, ...rest) => {
  const turn = waiting((_, resume) => {
    executor(() => resume());
  });
  return derivedOperator("runOn", firstFunction("runOn", executor, rest), source => chained(turn, () => source));
}, nextTurn = (_, resume) => {
  if ("function" == typeof setImmediate) {
    const immediate = setImmediate(resume);
    return () => clearImmediate(immediate);
  }
  const {port1, port2} = new MessageChannel;
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(0);
  return noop;
}, yieldNow = /* @__PURE__ */ derived("yieldNow", () => waiting(nextTurn)), gate = permits => {
  const waiters = /* @__PURE__ */ new Map;
  let first = 0, turns = 0;
  const add = more => {
    for (permits += more; permits && waiters.size; waiters.delete(first++)) {
      const wake2 = waiters.get(first);
      if (wake2) {
        permits--;
        self.s++;
        wake2();
      }
    }
  }, wait = waiting((_, resume) => {
    if (permits && !self.s) return resume(permits--);
    const turn = turns++;
    let left = !1;
    waiters.size || (first = turn);
    new Promise(wake2 => waiters.set(turn, wake2)).then(() => left || resume(self.s--));
    add(0);
    return () => {
      left = !0;
      if (!waiters.delete(turn)) {
        self.s--;
        add(1);
      }
    };
  }), self = {
    add,
    t: claim => chained(wait, claim),
    e: waiters,
    s: 0
  };
  return self;
}, latch = (onReceive = noop) => {
  const opening = gate(0), replay = () => {
    onReceive();
    return isCrash(self.s) ? rethrow(self.s.n) : self.s;
  }, self = {
    r: lazily(() => self.s ? replay() : opening.t(replay)),
    x: outcome => {
      if (self.s) return !1;
      self.s = outcome;
      opening.add(1 / 0);
      return !0;
    }
  };
  return self;
}, AS_FUTURES = TYPE, FINISHED = {
  done: !0,
  value: void 0
}, abandoned = /* @__PURE__ */ new WeakMap, awaiting = (name, make) => waiting((fail, succeed) => {
  const promise2 = make();
  hasMethod(promise2, "then") || refuse(name, "its function to return a Promise", promise2);
  let shared = abandoned.get(promise2);
  if (shared && !shared.s) return shared.r.fork(fail, succeed);
  shared = void 0;
  promise2.then(value2 => shared ? shared.x(resolved(value2)) : succeed(value2), reason => shared ? shared.x(rejected(reason)) : fail(reason));
  return () => promise2 instanceof Promise && abandoned.set(promise2, shared = latch());
}), attemptP = f => derived("attemptP", () => awaiting("attemptP", f), expectFunction("attemptP", f)), encaseP = (f, ...rest) => {
  firstFunction("encaseP", f, rest);
  return value2 => derived("encaseP", () => awaiting("encaseP", () => f(value2)), f, value2);
}, abortable = f => derived("abortable", () => {
  const controller = new AbortController;
  return finalized(awaiting("abortable", () => f(controller.signal)), outcome => {
    3 === outcome.r.n && controller.abort();
  });
}, expectFunction("abortable", f)), timer = (ms, next) => {
  if (ms === 1 / 0) return NEVER;
  const wait = waiting((_, resume) => {
    const id = setTimeout(resume, Math.min(Math.ceil(ms), 2147483647));
    return () => clearTimeout(id);
  });
  return chained(wait, () => ms > 2147483647 ? timer(ms - 2147483647, next) : next());
}, firstDuration = (name, ms, rest) => {
  expectCurried(name, rest);
  return expectDuration(name, ms);
}, sleep = ms => {
  const duration = expectDuration("sleep", ms);
  return derived("sleep", () => timer(duration, resolved), duration);
}, settlingLater = (name, ending, ms, rest) => {
  const duration = firstDuration(name, ms, rest);
  return value2 => ms === 1 / 0 ? NEVER : derived(name, () => timer(duration, () => outcomeOf(ending, value2)), duration, value2);
}, after = (ms, ...rest) => settlingLater("after", 0, ms, rest), rejectAfter = (ms, ...rest) => settlingLater("rejectAfter", 1, ms, rest), delay = (ms, ...rest) => {
  const duration = firstDuration("delay", ms, rest);
  return derivedOperator("delay", duration, source => timer(duration, () => source));
}, timeout = (ms, ...rest) => {
  const duration = firstDuration("timeout", ms, rest), expiry = timer(duration, () => rejected(new TimeoutError(`Timed out after ${duration} ms.`)));
  return derivedOperator("timeout", duration, source => new Node(RACE, expiry, source));
}, feed = (name, items, job, collector) => {
  let iterator, done2 = !1;
  return finalized(new Node(concurrent({
    next: () => {
      if (done2) return;
      done2 = !0;
      const step = expectStep(name, (iterator ??= items[Symbol.iterator]()).next());
      if (!step.done) {
        done2 = !1;
        return job(step.value);
      }
    },
    ...collector
  })), () => {
    done2 || iterator.return?.();
  });
}, feedAsync = (name, items, job, collector) => {
  let iterator, asked, answer, step = {
    done: !1,
    value: void 0
  };
  const settled = call => awaiting(name, call).mapRej(rethrow), ask = async () => {
    answer = void 0;
    try {
      return answer = expectStep(name, await iterator.next());
    } catch (thrown) {
      answer = FINISHED;
      throw toError(thrown);
    }
  }, close = () => {
    const calls = [ asked, (async () => answer?.done || iterator.return?.())() ], closed = chained(settled(() => Promise.allSettled(calls)), () => finalized(settled(() => asked), () => settled(() => calls[1])));
    return answer ? closed : closed.concat(timer(100, () => answer ? NEVER : resolved(calls.map(call => call.catch(thrown => raise(toError(thrown)))))));
  };
  return finalized(new Node(concurrent({
    next: index => {
      if (step && !step.done) {
        if (index % 2) return job(step.value);
        step = void 0;
        iterator ??= items[Symbol.asyncIterator]();
        return iterator[AS_FUTURES]?.[0] ?? settled(() => asked = ask());
      }
    },
    ...collector,
    u: (ending, value2, index) => index % 2 ? collector.u(ending, value2, index >> 1) : !!(step = value2)
  })), () => step?.done ? void 0 : iterator?.[AS_FUTURES]?.[1] ?? (asked && close()));
}, concurrencyOf = (name, options, otherwise) => {
  const {concurrency = otherwise} = expectOptions(name, options);
  return expectCount(name, "concurrency", concurrency);
}, isIterable = value2 => hasMethod(value2, Symbol.iterator) && !isNode(value2), expectItems = (name, items) => isIterable(items) || hasMethod(items, Symbol.asyncIterator) ? items : refuse(name, "an iterable or an async iterable", items), pool = (name, items, limit, job, expected = 0, finish) => {
  const results = [], plan = {
    r: limit,
    u(ending, value2, index) {
      finish && (results[index] = value2);
      return ending === expected;
    },
    b: () => finish?.(results) ?? UNIT
  };
  return isIterable(items) ? feed(name, items, job, plan) : feedAsync(name, items, job, plan);
}, race = (rival, ...rest) => operator(RACE, firstFuture("race", rival, rest)), both = (left, ...rest) => {
  const other = firstFuture("both", left, rest);
  return derivedOperator("both", other, right => pool("both", [ right, other ], 2, nodeOf, 0, values => resolved(values.reverse())));
}, applying = (name, argument) => {
  const check = f => asFunction(name, f);
  return derivedOperator("pap", argument, functions => pool(name, [ mapped(functions, check), argument ], 2, nodeOf, 0, ([f, value2]) => mapped(resolved(value2), check(f))));
}, pap = (argument, ...rest) => applying("pap", firstFuture("pap", argument, rest)), PAR_TYPE = "lawful-future/ConcurrentFuture@1";

class Wrapper {
  constructor(sequential) {
    this.sequential = sequential;
  }
}

const isPar = value2 => fieldOf(value2, "@@type") === PAR_TYPE && !!fieldOf(value2, "sequential"), expectPar = (name, value2) => isPar(value2) ? value2 : refuse(name, "a Par", value2), construct = function Par(future) {
  return new Wrapper(expectFuture("Par", future));
}, Par2 = /* @__PURE__ */ parType(), seq = par => expectPar("seq", par).sequential, expectMethod = (name, value2) => {
  const key = `fantasy-land/${name}`;
  return hasMethod(value2, key) ? value2 : refuse(name, `a value with ${key} or a Future`, value2);
}, viaMethod = (name, receiver, ...args) => expectMethod(name, receiver)[`fantasy-land/${name}`](...args), dispatching = (op, a) => {
  const step = traced(op);
  return source => isNode(source) ? new Node(step, a, source) : viaMethod(op.r, source, ...[ a ].flat());
}, map = (f, ...rest) => dispatching(MAP, firstFunction("map", f, rest)), chain = (f, ...rest) => dispatching(CHAIN, firstFunction("chain", f, rest)), bimap = (f, ...rest) => {
  firstFunction("bimap", f, rest);
  return g => dispatching(BIMAP, [ f, expectFunction("bimap", g) ]);
}, pairing = (op, first, rest) => {
  const name = op.r;
  expectCurried(name, rest);
  if (isNode(first)) return operator(op, first);
  expectMethod(name, first);
  return op === ALT && isPar(first) ? second => viaMethod(name, expectPar(name, second), first) : second => viaMethod(name, first, expectMethod(name, second));
}, ap = (argument, ...rest) => pairing(AP, argument, rest), alt = (fallback, ...rest) => pairing(ALT, fallback, rest), open = group => {
  if (isIterable(group)) return [ group ];
  const record = {
    ...group
  }, keys = Reflect.ownKeys(record);
  return [ keys.map(key => record[key]), keys ];
}, reshape = (results, keys) => keys ? Object.fromEntries(keys.map((key, index) => [ key, results[index] ])) : results, expectMember = (name, member) => expectFuture(name, member, "each member to be a Future"), expectGroup = (name, group) => {
  const isRecord = "Object" === tagOf(group) && !hasMethod(group, "@@show") && !hasMethod(group, Symbol.asyncIterator);
  "object" == typeof group && (isIterable(group) || isRecord) || refuse(name, "an array, an iterable or a record of Futures", group);
  if (Array.isArray(group) || !isIterable(group)) for (const member of open(group)[0]) expectMember(name, member);
  return group;
}, together = (name, group, expected, options, adapt) => {
  const limit = concurrencyOf(name, options, 1 / 0);
  return derived(name, () => {
    const [members, keys] = open(group);
    let index = 0;
    return pool(name, members, limit, item => {
      const member = expectMember(name, item);
      return adapt ? adapt(member, keys ? keys[index++] : index++) : member;
    }, expected, results => 3 === expected ? NEVER : outcomeOf(expected, reshape(results, keys)));
  }, expectGroup(name, group));
}, all = (group, options) => together("all", group, 0, options), parallel = (limit, ...rest) => {
  expectCurried("parallel", rest);
  expectCount("parallel", "its limit", limit);
  return futures => {
    const run = Array.isArray(futures) ? together("parallel", futures, 0, {
      concurrency: limit
    }) : refuse("parallel", "an array of Futures", futures);
    return derived("parallel", () => run, limit, futures);
  };
}, allSettled = (group, options) => together("allSettled", group, 0, options, member => member.fold(Rejected, Resolved)), any = group => together("any", group, 1), raceAll = group => together("raceAll", group, 3), select = group => together("select", group, 3, void 0, (member, key) => member.map(value2 => ({
  key,
  value: value2
}))), afterTasks = (add, next) => new Node(define(4, (_, fiber, agenda) => {
  fiber.m = next;
  schedule(agenda, fiber);
  add(agenda);
})), detached = (work, ended, next) => {
  const fiber = new Fiber(work, {
    h: ({n: ending, e: payload}) => ended(outcomeOf(ending, payload))
  });
  return [ afterTasks(agenda => schedule(agenda, fiber), next), afterTasks(agenda => interrupt(fiber, agenda), next) ];
}, begin = (source, attempt2) => {
  let waiters = 0, received = !1;
  const result = latch(() => received = !0), [start2, stop] = detached(source, outcome => result.x(isCrash(outcome) || attempt2[0] === result ? outcome : UNIT), result.r), leave = () => {
    if (! --waiters && !received) {
      if (result.s) return isCrash(result.s) ? result.r : void 0;
      attempt2.length = 0;
      return stop;
    }
  }, join = lazily(() => result.s ? result.r : finalized(waiters++ ? result.r : start2, leave));
  attempt2.push(result, join);
  return join;
}, cache = future => {
  const source = expectFuture("cache", future), attempt2 = [];
  return build(define(4, () => attempt2[1] ?? begin(source, attempt2), "cache"), attempt2, source);
}, remembered = ({r: op, n: a}) => "cache" === op.r ? fieldOf(a, 0)?.s : void 0, isFuture = isNode, isNever = value2 => isNode(value2) && "never" === value2.r.r, extract = (name, future, code, delayed) => {
  const node2 = expectFuture(name, future), {r: op, n: a} = remembered(node2) ?? node2;
  return op.n === code ? [ a ] : op.r === delayed ? [ fieldOf(a, 1) ] : [];
}, extractLeft = future => extract("extractLeft", future, 1, "rejectAfter"), extractRight = future => extract("extractRight", future, 0, "after"), overItems = (name, f, options, finish) => {
  expectFunction(name, f);
  const limit = concurrencyOf(name, options, 1), call = item => returnedFuture(name, f(item)), job = item => chained(resolved(item), call);
  return items => derived(name, () => pool(name, items, limit, job, 0, finish), f, expectItems(name, items));
}, traverse = (f, options) => overItems("traverse", f, options, resolved), forEach = (f, options) => overItems("forEach", f, options), reduce = (f, ...rest) => {
  const step = firstFunction("reduce", f, rest), run = (sum, items) => mapped(overItems("reduce", item => mapped(returnedFuture("reduce", step(sum, item)), value2 => sum = value2))(items), () => sum);
  return initial => items => derived("reduce", () => run(initial, items), f, expectItems("reduce", items));
}, holds = (name, answer) => hasMethod(answer, "then") || hasMethod(answer, "fork") ? refuse(name, "its function to return true or false", answer) : !!answer, retry = (options, ...rest) => {
  expectCurried("retry", rest);
  const {times, delay: delay2, while: isWorthIt = () => !0} = expectOptions("retry", options), retries = expectCount("retry", "times", times, 0), duration = ms => expectDuration("retry", ms, "delay to be a number of milliseconds");
  void 0 !== delay2 && "function" != typeof delay2 && duration(delay2);
  expectFunction("retry", isWorthIt, "while to be a function");
  return derivedOperator("retry", options, source => {
    let attempt2 = 0;
    const tried = new Node(CHAIN_REJ, reason => ++attempt2 > retries || !holds("retry", isWorthIt(reason)) ? rejected(reason) : void 0 === delay2 ? tried : timer(duration("function" == typeof delay2 ? delay2(attempt2, reason) : delay2), () => tried), source);
    return tried;
  });
}, backoff = options => {
  const {base, factor = 2, max = 1 / 0, jitter = 0} = expectOptions("backoff", options), first = expectDuration("backoff", base, "base to be a number of milliseconds"), longest = expectDuration("backoff", max, "max to be a number of milliseconds");
  expectNumber("backoff", factor, "factor to be a number above 0", n => n > 0);
  const share = expectNumber("backoff", "boolean" == typeof jitter ? +jitter : jitter, "jitter to be from 0 to 1", n => n >= 0 && n <= 1);
  return attempt2 => {
    expectCount("backoff", "the attempt", attempt2);
    const grown = first * factor ** (attempt2 - 1) || 0;
    return Math.min(longest, grown) * (1 - share * Math.random());
  };
}, poll = (options, ...rest) => {
  expectCurried("poll", rest);
  const {interval, immediate = !0, until = () => !1} = expectOptions("poll", options), duration = expectDuration("poll", interval, "interval to be a number of milliseconds");
  "boolean" != typeof immediate && refuse("poll", "immediate to be true or false", immediate);
  expectFunction("poll", until, "until to be a function");
  return derivedOperator("poll", options, source => {
    const round = chained(source, value2 => holds("poll", until(value2)) ? resolved(value2) : pause), pause = timer(duration, () => round);
    return immediate ? round : pause;
  });
}, request = (read, ...rest) => {
  firstFunction("request", read, rest);
  return (input, options) => {
    /^(String|URL|Request)$/.test(tagOf(input)) || refuse("request", "a string, URL or Request", input);
    const init = expectOptions("request", options), {signal = fieldOf(input, "signal")} = init;
    return derived("request", () => {
      const controller = new AbortController, forward = () => controller.abort(signal.reason), response = awaiting("request", () => {
        signal?.aborted && forward();
        signal?.addEventListener("abort", forward);
        return fetch(input, {
          ...init,
          signal: controller.signal
        });
      }), body = chained(response, head => awaiting("request", () => Promise.resolve(read(head))));
      return finalized(body, outcome => {
        signal?.removeEventListener("abort", forward);
        0 !== outcome.r.n && controller.abort();
      });
    }, read);
  };
}, ensure = (f, ...rest) => derivedOperator("ensure", firstFunction("ensure", f, rest), source => finalized(source, outcome => optionalFuture("ensure", f(stateOf(outcome, source))))), uncancelable = future => build(UNCANCELABLE, void 0, expectFuture("uncancelable", future)), BRACKET = /* @__PURE__ */ holding("bracket", stateOf), HOOK = /* @__PURE__ */ holding("hook"), resourceful = (op, acquire, rest) => {
  const name = op.r, node2 = firstFuture(name, acquire, rest);
  return given => {
    const release = expectFunction(name, given);
    return use => build(op, [ node2, release, expectFunction(name, use) ]);
  };
}, bracket = (acquire, ...rest) => resourceful(BRACKET, acquire, rest), hook = (acquire, ...rest) => resourceful(HOOK, acquire, rest), mapRej = (f, ...rest) => operator(MAP_REJ, firstFunction("mapRej", f, rest)), chainRej = (f, ...rest) => operator(CHAIN_REJ, firstFunction("chainRej", f, rest)), withFunctions = (op, f, rest) => {
  firstFunction(op.r, f, rest);
  return g => operator(op, [ f, expectFunction(op.r, g) ]);
}, bichain = (f, ...rest) => {
  const op = handler("bichain", 2, ({n: [, g]}, isRejected, value2) => returnedFuture("bichain", (isRejected ? f : g)(value2)));
  return withFunctions(op, f, rest);
}, coalesce = (f, ...rest) => withFunctions(COALESCE, f, rest), swap = future => build(SWAP, void 0, expectFuture("swap", future)), and = (next, ...rest) => derivedOperator("and", firstFuture("and", next, rest), source => chained(source, () => next)), keeping = (step, ending, value2) => step && chained(step, () => outcomeOf(ending, value2)), lastly = (step, ...rest) => {
  const op = handler("lastly", 1, ({n: a}, ending, value2) => keeping(a, ending, value2));
  return operator(op, firstFuture("lastly", step, rest));
}, tapping = (name, on, f, rest) => {
  const op = handler(name, 1, (_, ending, value2) => ending === on ? keeping(optionalFuture(name, f(value2)), ending, value2) : void 0);
  return operator(op, firstFunction(name, f, rest));
}, tap = (f, ...rest) => tapping("tap", 0, f, rest), tapRej = (f, ...rest) => tapping("tapRej", 1, f, rest), refusal = () => rejected(new ClosedError("The channel is closed.")), channel = capacity => {
  const buffer = /* @__PURE__ */ new Map;
  let taken = 0;
  const room = gate(expectCount("channel", "its capacity", capacity)), values = gate(0);
  let closed = !1;
  const remove = () => {
    if (!buffer.size) return refusal();
    room.add(1);
    const value2 = buffer.get(taken);
    buffer.delete(taken++);
    return resolved(value2);
  }, take = derived("take", () => values.t(remove)), pull = take.fold(() => FINISHED, value2 => ({
    done: !1,
    value: value2
  })), add = value2 => {
    if (closed) return refusal();
    buffer.set(taken + buffer.size, value2);
    values.add(1);
    return UNIT;
  };
  return {
    put: value2 => derived("put", () => room.t(() => add(value2)), value2),
    take,
    close: () => {
      closed = !0;
      room.add(1 / 0);
      values.add(1 / 0);
    },
    [Symbol.asyncIterator]: () => iterate(pull, UNIT)
  };
}, disposable = (target, kind, dispose) => Object.assign(target, {
  [Symbol[kind] ?? /* @__PURE__ */ Symbol.for("Symbol." + kind)]: dispose
}), deferred = () => {
  const result = latch(), settle = (outcome, forWaiters = outcome) => {
    result.s || (state = stateOf(outcome, result.r));
    return result.x(forWaiters);
  }, cancel2 = reason => settle(CANCELED, rejected(cancelError(reason))), dispose = () => {
    cancel2();
  };
  let state = Pending(dispose);
  return disposable({
    future: result.r,
    get state() {
      return state;
    },
    resolve: value2 => settle(resolved(value2)),
    reject: reason => settle(rejected(reason)),
    cancel: cancel2
  }, "dispose", dispose);
}, limiter = n => {
  const slots = gate(expectCount("limiter", "its limit", n));
  let held = 0;
  const release = () => {
    held--;
    slots.add(1);
  }, holding2 = source => {
    held++;
    return finalized(source, release);
  };
  return Object.defineProperties(future => {
    const source = expectFuture("limiter", future);
    return derived("limiter", () => slots.t(() => holding2(source)), source);
  }, {
    active: {
      get: () => held + slots.s
    },
    waiting: {
      get: () => slots.e.size
    }
  });
}, unread = /* @__PURE__ */ new Map, collected = /* @__PURE__ */ new FinalizationRegistry(markRead => {
  unread.has(markRead) && raise(unread.get(markRead));
  markRead();
}), atExit = () => {
  throw oneError(unread.values());
}, newMark = () => {
  const markRead = () => unread.delete(markRead) && !unread.size && globalThis.process?.off?.("exit", atExit);
  return markRead;
}, keepUnread = (outcome, holder, markRead) => {
  if (isCrash(outcome)) {
    unread.size || globalThis.process?.on?.("exit", atExit);
    for (const error of [ outcome.n, fieldOf(outcome.n, "errors") ].flat()) fieldOf(error, "stack");
    unread.set(markRead, outcome.n);
    collected.register(holder, markRead);
  }
}, completing = (futures, concurrency) => {
  const finished = channel(1 / 0), markRead = newMark(), result = latch(markRead), [start2, stop] = detached(pool("completions", futures, concurrency, member => chained(expectMember("completions", member).fold(Rejected, Resolved), value2 => {
    const taken = latch();
    return chained(finished.put(mapped(UNIT, () => (taken.x(UNIT), {
      done: !1,
      value: value2
    }))), () => taken.r);
  })), outcome => {
    keepUnread(outcome, result, markRead);
    result.x(isCrash(outcome) ? outcome : resolved(FINISHED));
    finished.close();
  }, UNIT);
  let pulls = 0;
  const take = finished.take.chain(nodeOf).chainRej(() => result.r);
  return iterate(lazily(() => pulls++ ? take : chained(start2, () => take)), lazily(() => pulls ? chained(stop, () => result.r) : UNIT));
}, completions = (futures, options) => {
  expectItems("completions", futures);
  Array.isArray(futures) && expectGroup("completions", futures);
  const concurrency = concurrencyOf("completions", options, 1 / 0);
  return {
    [Symbol.asyncIterator]: () => completing(futures, concurrency)
  };
}, running = (name, onRejected, given, onCrash = rethrow) => {
  const onResolved = expectFunction(name, given);
  return future => launch(expectFuture(name, future), [ onResolved, onRejected, onCrash ]);
}, forking = (name, given, onCrash = rethrow) => {
  const onRejected = expectFunction(name, given);
  return onResolved => running(name, onRejected, onResolved, onCrash);
}, fork = (onRejected, ...rest) => {
  expectCurried("fork", rest);
  return forking("fork", onRejected);
}, forkCatch = (onCrash, ...rest) => {
  firstFunction("forkCatch", onCrash, rest);
  return onRejected => forking("forkCatch", onRejected, onCrash);
}, unexpected = reason => {
  throw new Error(`value expected no rejection, but got ${show(reason)}.`, {
    cause: reason
  });
}, value = (onResolved, ...rest) => {
  expectCurried("value", rest);
  return running("value", unexpected, onResolved);
}, done = (callback, ...rest) => running("done", firstFunction("done", callback, rest), result => callback(null, result)), observe = (listener, ...rest) => {
  firstFunction("observe", listener, rest);
  return future => {
    const node2 = expectFuture("observe", future);
    let ended = !1;
    listener(Idle);
    const cancel2 = launch(node2, onOutcome(outcome => {
      ended = !0;
      listener(stateOf(outcome, node2));
    }));
    try {
      ended || listener(Pending(cancel2));
    } catch (thrown) {
      cancel2();
      throw thrown;
    }
    return cancel2;
  };
}, promise = (future, options) => toPromise(expectFuture("promise", future), expectOptions("promise", options).signal), start = (future, options) => {
  const node2 = expectFuture("start", future), {signal} = expectOptions("start", options), subscriptions = /* @__PURE__ */ new Set, markRead = newMark(), result = latch(markRead);
  let canceling, ended;
  const ending = new Promise(resolve2 => ended = resolve2), cancel2 = reason => {
    signal?.aborted || (canceling ??= {
      reason
    });
    stop();
    return ending;
  };
  let state = Pending(() => {
    cancel2();
  });
  const read = () => {
    markRead();
    return state;
  }, stop = launch(node2, onOutcome(outcome => {
    state = stateOf(outcome, node2);
    keepUnread(outcome, result, markRead);
    const wasCanceled = 3 === outcome.r.n;
    result.x(wasCanceled ? rejected(cancelError((canceling ?? signal)?.reason)) : outcome);
    ended();
    for (const notify of subscriptions) raising(notify);
    subscriptions.clear();
  }), signal), execution = {
    get state() {
      return read();
    },
    subscribe: listener => {
      expectFunction("subscribe", listener);
      const notify = () => listener(read()), unsubscribe = () => {
        subscriptions.delete(notify);
      };
      result.s || subscriptions.add(notify);
      try {
        notify();
      } catch (thrown) {
        unsubscribe();
        throw thrown;
      }
      return unsubscribe;
    },
    result: result.r,
    cancel: cancel2
  };
  return disposable(execution, "asyncDispose", () => cancel2());
};

export { CancelError, Canceled, ClosedError, Crashed, Future2 as Future, Idle, Par2 as Par, Pending, Rejected, Resolved, TimeoutError, abortable, after, all, allSettled, alt, and, any, ap, attempt, attemptP, backoff, bichain, bimap, both, bracket, cache, cata, chain, chainRej, channel, coalesce, completions, debugMode, Future2 as default, deferred, delay, done, encase, encaseP, ensure, extractLeft, extractRight, forEach, fork, forkCatch, go, hook, isFuture, isNever, lastly, lazy, limiter, map, mapRej, never, node, observe, once, pap, parallel, poll, promise, race, raceAll, reduce, reject, rejectAfter, request, resolve, retry, runOn, select, seq, sleep, start, swap, tap, tapRej, timeout, traverse, uncancelable, value, yieldNow };
