import { delay, resolve, tap, type State } from 'lawful-future';
import { useAction, useFuture } from 'lawful-future/react';
import { useState, type ReactNode } from 'react';
import { findZones, loadSaved, removeZone, saveZone } from './api.js';
import { Boundary } from './boundary.js';

const DEBOUNCE_MS = 250;

const withTime = (timeZone: string) => ({
  timeZone,
  time: new Date().toLocaleTimeString([], { timeZone, timeStyle: 'short' }),
});

function Panel({ title, state, children }: { title: string; state: State<unknown, unknown>; children: ReactNode }) {
  return (
    <section aria-label={title} aria-live="polite">
      <header>
        <h2>{title}</h2> <span className={`tag ${state.tag}`}>{state.tag}</span>
      </header>
      {children}
    </section>
  );
}

/** A debounced search: each key cancels the run before it, whether that is still in its delay or already fetching. */
function Results({ query, isSaving, onSave }: { query: string; isSaving: boolean; onSave: (zone: string) => void }) {
  const [tries, setTries] = useState(0);
  const state = useFuture(() => (query ? findZones(query).pipe(delay(DEBOUNCE_MS)) : resolve([])), [query, tries]);
  const again = <button onClick={() => setTries(tries + 1)}>Try again</button>;

  return (
    <Panel title="Results" state={state}>
      {state.tag === 'Pending' && (
        <p>
          Searching… <button onClick={state.cancel}>Cancel</button>
        </p>
      )}
      {state.tag === 'Canceled' && <p>Canceled. {again}</p>}
      {state.tag === 'Rejected' && (
        <p>
          The search failed: {state.reason}. {again}
        </p>
      )}
      {state.tag === 'Resolved' && state.value.length === 0 && <p>{query ? 'Nothing found.' : 'Type to search.'}</p>}
      {state.tag === 'Resolved' && (
        <ul>
          {state.value.map((zone) => (
            <li key={zone}>
              <span>{zone}</span>
              <button aria-label={`Save ${zone}`} aria-disabled={isSaving} onClick={() => onSave(zone)}>
                Save
              </button>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}

interface ClockProps {
  timeZone: string;
  time: string;
  isReloading: boolean;
  onRemoved: () => void;
}

/** A row owns its write, so the row has to stay mounted until that ends. */
function Clock({ timeZone, time, isReloading, onRemoved }: ClockProps) {
  const [removal, remove] = useAction(() => removeZone(timeZone).pipe(tap(onRemoved)));
  const isLeaving = removal.tag === 'Pending' || (removal.tag === 'Resolved' && isReloading);

  return (
    <li>
      <span>{timeZone}</span> <time>{time}</time>
      <button aria-label={`Remove ${timeZone}`} aria-disabled={isLeaving} onClick={remove}>
        {isLeaving ? 'Removing…' : removal.tag === 'Rejected' ? 'Try again' : 'Remove'}
      </button>
    </li>
  );
}

/** Loads on mount, and again after each change. With `keep`, the rows stay while it does. */
function Clocks({ changes, onChange }: { changes: number; onChange: () => void }) {
  const state = useFuture(() => loadSaved.map((zones) => zones.map(withTime)), [changes], { keep: true });
  const clocks = state.tag === 'Resolved' ? state.value : state.tag === 'Pending' ? state.previous : undefined;

  return (
    <Panel title="Your clocks" state={state}>
      {clocks ? (
        <ul>
          {clocks.map((clock) => (
            <Clock key={clock.timeZone} {...clock} isReloading={state.tag === 'Pending'} onRemoved={onChange} />
          ))}
        </ul>
      ) : (
        <p>{state.tag === 'Rejected' ? `Loading failed: ${state.reason}.` : 'Loading…'}</p>
      )}
    </Panel>
  );
}

function Search() {
  const [query, setQuery] = useState('');
  const [changes, setChanges] = useState(0);
  const reloadClocks = () => setChanges((count) => count + 1);
  // `save` does nothing while a save is pending, so the buttons only have to look disabled, and keep the focus.
  const [saving, save] = useAction((zone: string) => saveZone(zone).pipe(tap(reloadClocks)));

  return (
    <div className="search">
      <input
        type="search"
        aria-label="Time zone"
        placeholder="A city or a region, such as Europe"
        autoFocus
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <p role="status">
        {saving.tag === 'Pending' && 'Saving…'}
        {saving.tag === 'Resolved' && 'Saved.'}
        {saving.tag === 'Rejected' && `Saving failed: ${saving.reason}.`}
      </p>
      <Results query={query.trim()} isSaving={saving.tag === 'Pending'} onSave={save} />
      <Clocks changes={changes} onChange={reloadClocks} />
    </div>
  );
}

export function App() {
  const [isShown, setShown] = useState(true);
  return (
    <>
      <label>
        <input type="checkbox" checked={isShown} onChange={() => setShown(!isShown)} /> Keep the search mounted
      </label>
      {isShown && (
        <Boundary>
          <Search />
        </Boundary>
      )}
    </>
  );
}
