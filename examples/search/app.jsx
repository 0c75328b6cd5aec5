import { cata, request, start } from 'lawful-future';
import { StrictMode, useEffect, useState, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';

// Being async, this function rejects when it throws. A throw from a plain function would be a crash.
const getJson = request(async (response) => {
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
});

const withTime = (timeZone) => ({
  timeZone,
  time: new Date().toLocaleTimeString([], { timeZone, timeStyle: 'short' }),
});

const findZones = (query) => getJson(`/search?q=${encodeURIComponent(query)}`).map((zones) => zones.map(withTime));

/** An Execution is a store as React wants it: `subscribe` works detached, and `state` changes only when it must. */
const useStateOf = (execution) => useSyncExternalStore(execution.subscribe, () => execution.state);

const Tag = ({ tag }) => <span className={`tag ${tag}`}>{tag}</span>;

function Results({ execution, onRetry }) {
  const again = <button onClick={onRetry}>Try again</button>;
  return cata({
    Idle: () => null,
    Pending: (cancel) => (
      <p>
        Searching… <button onClick={() => cancel()}>Cancel</button>
      </p>
    ),
    Canceled: () => <p>Canceled. {again}</p>,
    Crashed: (exception) => <p>This page has a bug: {exception.message}</p>,
    Rejected: (reason) => (
      <p>
        The search failed: {reason.message} {again}
      </p>
    ),
    Resolved: (zones) =>
      zones.length === 0 ? (
        <p>Nothing found.</p>
      ) : (
        <ul>
          {zones.map(({ timeZone, time }) => (
            <li key={timeZone}>
              <span>{timeZone}</span> <time>{time}</time>
            </li>
          ))}
        </ul>
      ),
  })(useStateOf(execution));
}

function HistoryRow({ query, execution }) {
  return (
    <li>
      <code>{query}</code> <Tag tag={useStateOf(execution).tag} />
    </li>
  );
}

function Search() {
  const [searches, setSearches] = useState([]);
  const [latest] = searches;

  // React runs this cleanup when a newer search takes over, and on unmount.
  useEffect(() => () => void latest?.execution.cancel(), [latest]);

  function searchFor(query) {
    if (query === '') return setSearches([]);
    const search = { id: (latest?.id ?? 0) + 1, query, execution: start(findZones(query)) };
    setSearches([search, ...searches.slice(0, 7)]);
  }

  return (
    <div className="search">
      <input
        type="search"
        aria-label="Time zone"
        placeholder="A city or a region, such as Europe"
        autoFocus
        onChange={(event) => searchFor(event.target.value)}
      />
      <section aria-label="Results" aria-live="polite">
        <h2>Results</h2>
        {latest ? (
          <Results execution={latest.execution} onRetry={() => searchFor(latest.query)} />
        ) : (
          <p>Type to search.</p>
        )}
      </section>
      <section aria-label="Requests">
        <h2>Requests</h2>
        <ul>
          {searches.map(({ id, query, execution }) => (
            <HistoryRow key={id} query={query} execution={execution} />
          ))}
        </ul>
        {!latest && <Tag tag="Idle" />}
      </section>
    </div>
  );
}

function App() {
  const [isShown, setShown] = useState(true);
  return (
    <>
      <label>
        <input type="checkbox" checked={isShown} onChange={() => setShown(!isShown)} /> Keep the search mounted
      </label>
      {isShown && <Search />}
    </>
  );
}

createRoot(document.querySelector('#app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
