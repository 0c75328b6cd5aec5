// package.json accepts any version of these, so that they never block an install. The refusal comes here instead.
import { sectionOf } from './manual.js';

interface Versions {
  readonly oldest: string;
  /** The first version that is known not to work. */
  readonly before?: string;
}

const VERSIONS = {
  eslint: { oldest: '8.57' },
  'typescript-eslint': { oldest: '8.0' },
  // The package's declarations need 5.2, and 7 does not have the compiler API that the rules call.
  typescript: { oldest: '5.2', before: '7.0' },
} satisfies Record<string, Versions>;

const isBefore = (version: string, other: string): boolean => version.localeCompare(other, 'en', { numeric: true }) < 0;

export function expectVersion(name: keyof typeof VERSIONS, version: string): void {
  const { oldest, before }: Versions = VERSIONS[name];
  if (!isBefore(version, oldest) && (!before || isBefore(version, before))) return;
  const wanted = `${name} ${oldest} or later${before ? `, and before ${before}` : ''}`;
  throw new Error(
    `lawful-future/eslint needs ${wanted}, but ${version} is installed. See ${sectionOf('versions').path}`,
  );
}
