// What the loop in ../runtime/fiber.ts does with a node. These are numbers since, with strings, application code takes
// about 5% longer.

export const enum Role {
  /** A run's ending. It is handed to the innermost frame. */
  Outcome,
  /** Does something, and may wait. */
  Action,
  /** The inner Future runs first, and the frame then sees its outcome. */
  Frame,
}

export const enum Kind {
  Resolved,
  Rejected,
  Crashed,
  Canceled,

  /** Calls the op's `enter`. */
  Enter,
  /** Waits until it is canceled. */
  Never,
  /** Runs a Future of another version, through its `fork`. */
  Foreign,

  Map,
  Chain,
  ChainRej,
  /** Calls the op's `leave` after a resolve or a rejection, unless the run is being canceled. */
  Handle,
  /** Calls the op's `leave` after every ending. */
  Guard,
}

/** The two endings that carry something of the user's. */
export type Settlement = Kind.Resolved | Kind.Rejected;

export function roleOf(kind: Kind): Role {
  switch (kind) {
    case Kind.Resolved:
    case Kind.Rejected:
    case Kind.Crashed:
    case Kind.Canceled:
      return Role.Outcome;
    case Kind.Enter:
    case Kind.Never:
    case Kind.Foreign:
      return Role.Action;
    default:
      return Role.Frame;
  }
}
