import { AsyncLocalStorage } from 'node:async_hooks';
import { within } from 'lawful-future';

const currentId = new AsyncLocalStorage<string>();

/** Gives `id` to each line that a Future logs, also from its children and its cleanup. */
export const withId = (id: string) => within((go) => currentId.run(id, go));

export function log(message: string, details: Record<string, unknown> = {}): void {
  console.log(JSON.stringify({ id: currentId.getStore() ?? 'main', message, ...details }));
}
