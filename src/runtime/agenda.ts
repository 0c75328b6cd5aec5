/** A fiber or a group with something to do. `run` never throws, and a task is on an agenda at most once. */
export interface Task {
  run(agenda: Agenda): void;
}

/**
 * The tasks still to run, last first. Tasks never call each other: they push here and return, which is why no depth
 * of nesting grows the JavaScript stack. It is passed along, as a task may come from another copy of the package.
 */
export type Agenda = Task[];

const agenda: Agenda = [];
let depth = 0;

/** Runs a task and all that it leads to. User code may call this again; the inner call leaves the outer's tasks alone. */
export function drive(task: Task): void {
  const base = agenda.length;
  depth++;
  try {
    task.run(agenda);
    while (agenda.length > base) agenda.pop()!.run(agenda);
  } finally {
    // Reached by a throw only if the caller had all but used up the stack.
    depth--;
  }
}

const MOST_NESTED_WAKES = 100;

/** Resumes a fiber inside the callback that settled it, unless a long row of runs are each settling the next. */
export function wake(task: Task): void {
  if (depth < MOST_NESTED_WAKES) drive(task);
  else void Promise.resolve(task).then(drive);
}
