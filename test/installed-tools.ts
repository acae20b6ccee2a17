import { spawnSync } from 'node:child_process';

/** Each tool with its Debian package. .ci/run installs the same list. */
const PACKAGES = { gp: 'pari-gp', parallel: 'parallel', chromium: 'chromium' };

export type Tool = keyof typeof PACKAGES;

export const isInstalled = (tool: Tool): boolean => spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0;

/** Vitest's global setup: says which tests will be skipped, or refuses to skip any if COLEMAN_REQUIRE_TOOLS is set. */
export function setup(): () => void {
  const missing = (Object.keys(PACKAGES) as Tool[]).filter((tool) => !isInstalled(tool));
  const advice = `On Debian: apt install ${missing.map((tool) => PACKAGES[tool]).join(' ')}`;
  if (missing.length > 0 && process.env.COLEMAN_REQUIRE_TOOLS)
    throw new Error(`The tests need ${missing.join(', ')}. ${advice}`);
  return () => {
    if (missing.length > 0) console.warn(`Tests that need ${missing.join(', ')} were skipped. ${advice}`);
  };
}
