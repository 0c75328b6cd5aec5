// Finds the manual in the installed package, whatever its folder is called and wherever it is.

/** This source is compiled both as an ES module and as CommonJS, so it can name neither `import.meta` nor `__filename`. */
function thisFile(): string {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.stackTraceLimit = 1;
  Error.prepareStackTrace = (_, [caller]) => caller?.getFileName();
  const file = String(new Error().stack);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return file;
}

function urlOf(path: string): string {
  if (path.startsWith('file:')) return path;
  const url = new URL('file:///');
  url.pathname = path.replaceAll('%', '%25');
  return url.href;
}

// The entry is built into dist/, beside docs/.
const MANUAL = new URL('../docs/lint.md', urlOf(thisFile())).href;

/** Where a section is: as a URL for an editor, and for a terminal as a short path, if it has one. */
export function sectionOf(heading: string): { url: string; path: string } {
  const url = `${MANUAL}#${heading}`;
  const here = `${urlOf(process.cwd())}/`;
  return { url, path: url.startsWith(here) ? decodeURI(url.slice(here.length)) : url };
}
