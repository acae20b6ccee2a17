import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const THEMES = ['auto', 'light', 'dark'];
const KEY = 'coleman-theme';

/** Storage throws where the reader has turned it off. The choice then lasts for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function ThemeButton(): JSX.Element {
  const [theme, setTheme] = useState(() => {
    const stored = withStorage((storage) => storage.getItem(KEY));
    return THEMES.find((name) => name === stored) ?? THEMES[0];
  });
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  function advance(): void {
    const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
    withStorage((storage) => storage.setItem(KEY, next));
    setTheme(next);
  }

  return (
    <button type="button" class="theme" onClick={advance}>
      Theme: {theme}
    </button>
  );
}
