/** A fiber or a group with something to do. `run` never throws, and a task is on an agenda at most once. */
export interface Task {
  /** The next task on the agenda. */
  below?: Task | undefined;
  run(agenda: Agenda): void;
}

/**
 * The tasks still to run, last first. A task that has work for another puts it here and returns, which is why no depth
 * of nesting grows the JavaScript stack. They are linked, as growing an array costs more than most tasks take.
 */
export interface Agenda {
  top: Task | undefined;
}

export function schedule(agenda: Agenda, task: Task): undefined {
  task.below = agenda.top;
  agenda.top = task;
}

let depth = 0;

/** Runs a task, those below it, and all that they lead to. User code may call this again, and the inner call has its own agenda. */
export function drive(first: Task): void {
  const agenda: Agenda = { top: first.below };
  first.below = undefined;
  depth++;
  try {
    // Called apart from the rest, this call sees only fibers, which measurably speeds up short runs.
    first.run(agenda);
    for (let task; (task = agenda.top); task.run(agenda)) {
      agenda.top = task.below;
      task.below = undefined;
    }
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
