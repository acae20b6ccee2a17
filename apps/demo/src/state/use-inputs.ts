import { useEffect, useRef, useState } from 'preact/hooks';
import { BLANK, type Inputs, type TextName, withCurve } from './inputs.js';
import { fromFragment, toFragment } from './link.js';

/** A pause this long ends a burst of typing. */
const TYPING_PAUSE_MS = 400;

export interface InputState {
  /** What the fields show. */
  draft: Inputs;
  /** What is computed, and what the address bar holds. It catches up when typing pauses. */
  settled: Inputs;
  /** Why the address could not be read. */
  problem?: string;
}

export interface Editor extends InputState {
  type(name: TextName, text: string): void;
  /** A change by one click, which needs no pause. */
  choose(change: Partial<Inputs>): void;
  /** Replaces all inputs, as a new entry in the history. */
  open(inputs: Partial<Inputs>): void;
}

/** The inputs, kept in step with the address bar and the history. */
export function useInputs(fallback: Partial<Inputs>): Editor {
  const fromAddress = (): InputState => {
    const { inputs = { ...BLANK, ...fallback }, problem } = fromFragment(location.hash);
    return { draft: inputs, settled: inputs, problem };
  };
  const [state, setState] = useState(fromAddress);
  const latest = useRef(state.draft);
  const typed = useRef(new Set<TextName>()).current;
  const timer = useRef<number | undefined>(undefined);

  function show(next: InputState): void {
    clearTimeout(timer.current);
    latest.current = next.draft;
    setState(next);
  }

  function settle(inputs: Inputs, entry: 'pushState' | 'replaceState' = 'replaceState'): void {
    show({ draft: inputs, settled: inputs });
    history[entry](null, '', toFragment(inputs));
  }

  useEffect(() => {
    const follow = (): void => {
      typed.clear();
      show(fromAddress());
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  return {
    ...state,
    type(name, text) {
      typed.add(name);
      const draft = name === 'curve' ? withCurve(latest.current, text, typed) : { ...latest.current, [name]: text };
      show({ draft, settled: state.settled });
      timer.current = window.setTimeout(() => settle(draft), TYPING_PAUSE_MS);
    },
    choose(change) {
      for (const name of Object.keys(change)) typed.delete(name as TextName);
      settle({ ...latest.current, ...change });
    },
    open(inputs) {
      typed.clear();
      settle({ ...BLANK, check: latest.current.check, ...inputs }, 'pushState');
    },
  };
}
